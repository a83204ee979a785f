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
  - esbuild
  - msgpackr-extract
  - unrs-resolver

# The root's dependencies serve an install from git (see tooling/scripts/prepare.js). Here they are
# the workspace's own packages.
overrides:
  'dro>@dro/align': workspace:*
  'dro>@dro/backend': workspace:*
  'dro>@dro/cca': workspace:*
  'dro>@dro/cli': workspace:*
  'dro>@dro/deshift': workspace:*
  'dro>@dro/io': workspace:*
  'dro>@dro/linear': workspace:*
  'dro>@dro/ot': workspace:*
  'dro>@dro/ott-neural': workspace:*
