packages:
  - packages/*
  - apps/*

# Lets `npx -y pnpm@10 test` install and test in one command.
verifyDepsBeforeRun: install

onlyBuiltDependencies:
  - esbuild

# The root's `file:` dependencies are for `npm install git+...` alone: see tools/prepare.js.
ignoredOptionalDependencies:
  - "@x/*"
overrides:
  xcodec-git-install: "-"
