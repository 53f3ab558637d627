package chart

import "iter"

// Map applies work to each input on several goroutines, and yields the results in the inputs' order.
// It reads only a little ahead, so a stream of any length takes constant memory, and it
// yields each result as soon as it can, so a person can type the inputs.
func Map[In, Out any](workers int, inputs iter.Seq[In], work func(In) Out) iter.Seq[Out] {
	const ahead = 32 // for each worker, so that one long job does not stall the rest
	type job struct {
		input  In
		output chan Out
	}
	return func(yield func(Out) bool) {
		if workers <= 1 {
			for input := range inputs {
				if !yield(work(input)) {
					return
				}
			}
			return
		}
		workers := min(workers, 1024)
		jobs, pending, stop := make(chan job, ahead*workers), make(chan job, ahead*workers), make(chan struct{})
		defer close(stop)
		go func() {
			defer close(pending)
			defer close(jobs)
			for input := range inputs {
				j := job{input, make(chan Out, 1)}
				for _, queue := range []chan job{pending, jobs} {
					select {
					case queue <- j:
					case <-stop:
						return
					}
				}
			}
		}()
		for range workers {
			go func() {
				for j := range jobs {
					select {
					case <-stop:
						return
					default:
						j.output <- work(j.input)
					}
				}
			}()
		}
		for j := range pending {
			if !yield(<-j.output) {
				return
			}
		}
	}
}
