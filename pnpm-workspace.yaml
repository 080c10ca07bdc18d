packages:
  - packages/*
  - examples/*

# The optional peers are native or large; the package that tests one lists it itself.
autoInstallPeers: false
