name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # .ci/run installs Debian packages as root.
    container: rust:1-bookworm
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: |
          apt-get update && apt-get install -y python3-pip python3-venv
          rustup component add clippy rustfmt
          git config --global --add safe.directory "$PWD"
      - run: bash .ci/run
