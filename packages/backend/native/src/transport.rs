//! Fused passes for optimal transport.
