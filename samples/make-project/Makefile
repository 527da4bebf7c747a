app: app.o num.o
app.o: num.h
include $(shell pkg-config --variable=makefile nerode)
