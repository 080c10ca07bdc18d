packages:
  - packages/*
  - examples/*

# The optional peers are native or large; the package that tests one lists it itself.
autoInstallPeers: false

# The built package lies at the root, and imports its optional peers from there.
publicHoistPattern:
  - better-sqlite3
