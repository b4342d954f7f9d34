# For the check of our own commits in CI. Dependabot does not wrap its bodies.
ignoreAuthors: ['dependabot\[bot\]']
