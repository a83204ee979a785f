#!/usr/bin/env bash
# Compiles the Node binding of @tensorflow/tfjs-node-gpu against TensorFlow's CPU wheel, so that the
# gpu back end can be run for real on a machine with no GPU. For Linux on x64; needs g++, pip and
# unzip. The wheel's libraries (about 850 MB) are kept in .cache/, where the binding loads them.
set -euo pipefail

tensorflow_version=2.22.0
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
unpacked=$root/.cache/tensorflow-$tensorflow_version
libraries=$unpacked/tensorflow
cd "$root/packages/backend"

binding_works() {
  TF_CPP_MIN_LOG_LEVEL=3 node --eval "
    const tf = require('@tensorflow/tfjs-node-gpu');
    const works = tf.getBackend() === 'tensorflow' && tf.add(1, 2).arraySync() === 3;
    process.exit(works ? 0 : 1);"
}

if binding_works 2>/dev/null; then
  echo 'The tfjs binding is already built.'
  exit 0
fi

# The folder gets its final name last, so that an interrupted download is not mistaken for a cache.
if [[ ! -d $unpacked ]]; then
  staging=$unpacked.partial
  rm -rf "$staging"
  mkdir -p "$staging"
  python3 -m pip download --quiet --no-deps --only-binary :all: --dest "$staging" \
    "tensorflow-cpu==$tensorflow_version"
  unzip -q "$staging"/*.whl -d "$staging" \
    'tensorflow/libtensorflow_*.so.2' \
    'tensorflow/include/tensorflow/c/*' 'tensorflow/include/*tsl/c/*' '*/ctstring*.h'
  rm "$staging"/*.whl
  mv "$staging" "$unpacked"
fi

package=$(node --print "path.dirname(require.resolve('@tensorflow/tfjs-node-gpu/package.json'))")
node_headers=$(node --print "path.resolve(process.execPath, '../../include/node')")

# The default linker takes half a minute over libraries of this size.
linker=()
if command -v ld.gold >/dev/null; then linker=(-fuse-ld=gold); fi

mkdir -p "$package/lib/napi-v8"
g++ -std=c++17 -O1 -shared -fPIC "${linker[@]}" \
  -DNAPI_VERSION=8 -DNODE_GYP_MODULE_NAME=tfjs_binding \
  -I"$node_headers" -I"$libraries/include" "$package"/binding/*.cc \
  -L"$libraries" -Wl,-rpath,"$libraries" \
  -l:libtensorflow_cc.so.2 -l:libtensorflow_framework.so.2 \
  -o "$package/lib/napi-v8/tfjs_binding.node"

binding_works
echo 'Built the tfjs binding.'
