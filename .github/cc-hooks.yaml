# For the check of our own commits in CI. Dependabot and some of our early commits do not wrap their bodies.
rules:
  body-wrap: [1, always, 100]
