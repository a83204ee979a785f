# Publishes the versions that `changeset version` has set and the registry lacks.
name: Release

on: workflow_dispatch

permissions:
  contents: write

jobs:
  native:
    strategy:
      matrix:
        # The oldest runners, so that the libraries load on the most systems.
        os: [ubuntu-22.04, ubuntu-22.04-arm, macos-15-intel, macos-15, windows-2022]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: node packages/backend/native/build.js
      - run: npm test -- conformance safety --testPathIgnorePatterns gpu
      - uses: actions/upload-artifact@v4
        with:
          name: native-${{ matrix.os }}
          path: packages/backend/native/*.node
          if-no-files-found: error

  publish:
    needs: native
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: pnpm/action-setup@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: actions/download-artifact@v4
        with:
          path: .cache/libraries
          merge-multiple: true
      - run: |
          pnpm install --frozen-lockfile
          pnpm exec turbo run build
          git config user.name "$GITHUB_ACTOR"
          git config user.email "$GITHUB_ACTOR@users.noreply.github.com"
      - run: |
          registry=$(npm config get registry)
          npm config set "${registry#https:}:_authToken" "$NPM_TOKEN"
          pnpm exec node tooling/release/publish.js .cache/libraries
          git push --tags
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
