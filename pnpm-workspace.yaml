packages:
  - packages/*
  - apps/*
  - tooling

# Plain version ranges between our packages, so that `npm pack` gives a tarball that installs.
linkWorkspacePackages: true
saveWorkspaceProtocol: false

ignoredBuiltDependencies:
  - esbuild
  - koffi
  - sharp
ignoredOptionalDependencies:
  - usocket
overrides:
  xml2js: ^0.6.2
