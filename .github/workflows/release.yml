# Builds the tarball and the VS Code extension for a version tag. It publishes neither.
name: Release

on:
  push:
    tags: ["v[0-9]*"]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7
        with:
          node-version: lts/*
          package-manager-cache: false
      - name: Check that the tag is the package's version
        run: |
          version=$(node -p 'require("./package.json").version')
          if [ "$GITHUB_REF_NAME" != "v$version" ]; then
            echo "::error::The tag is $GITHUB_REF_NAME, but package.json has $version."
            exit 1
          fi
      - run: npm ci
      - run: npm run lint:package
      - run: npm pack
      - run: SMOKE_TARBALL="cc-hooks-${GITHUB_REF_NAME#v}.tgz" npm run test:smoke
      - run: npm run pack:vscode && mv editors/vscode/cc-hooks.vsix "cc-hooks-${GITHUB_REF_NAME#v}.vsix"
      - uses: actions/upload-artifact@043fb46d1a93c77aae656e7c1c64a875d1fc6a0a # v7.0.1
        with:
          name: cc-hooks-${{ github.ref_name }}
          path: |
            cc-hooks-*.tgz
            cc-hooks-*.vsix
          if-no-files-found: error
