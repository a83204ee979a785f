//! Single-precision kernels for neural networks.
