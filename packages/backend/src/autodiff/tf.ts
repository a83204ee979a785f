// The one place that loads tfjs. The full package is needed: its core alone registers no gradients.
export * as tf from '@tensorflow/tfjs';
