#!/usr/bin/env node
// Not built, so that the command can be linked before the first build.
import '../dist/main.js'
