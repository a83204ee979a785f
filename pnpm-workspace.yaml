packages:
  - packages/*
  - tooling/testing
  - benchmarks
  - examples

engineStrict: true

# None of these needs its install script, and tfjs-node-gpu's would download TensorFlow.
ignoredBuiltDependencies:
  - '@parcel/watcher'
  - '@swc/core'
  - '@tensorflow/tfjs-node-gpu'
  - core-js
  - msgpackr-extract
  - unrs-resolver
