# The build bundles its libraries, so users get a library's fix only through a release of ours. They are devDependencies
# like the tools. The tools share one pull request, and each other package gets its own.
version: 2
updates:
  - package-ecosystem: npm
    directories: [/, /editors/vscode]
    schedule:
      interval: weekly
    open-pull-requests-limit: 20
    commit-message:
      prefix: build
    ignore:
      # These follow the oldest Node and VS Code that we support.
      - dependency-name: "@types/node"
        update-types: ["version-update:semver-major"]
      - dependency-name: "@types/vscode"
    groups:
      tools:
        patterns:
          - "@*"
          - ajv
          - c8
          - commitlint-*
          - esbuild
          - fast-check
          - fast-xml-parser
          - husky
          - knip
          - lint-staged
          - markdown-it
          - publint
          - typescript
          - vitest

  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: monthly
    commit-message:
      prefix: ci
    groups:
      actions:
        patterns: ["*"]
