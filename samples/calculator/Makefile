NERODE ?= nerode
BISON ?= bison

calculator: calculator.o tokens.o
calculator.o: tokens.h

calculator.c: calculator.y
	$(BISON) -Wall -o $@ $<

%.c %.h: %.nrd
	$(NERODE) c $< --header $*.h -o $*.c
