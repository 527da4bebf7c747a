cmake_minimum_required(VERSION 3.20)
project(dates C)

find_package(nerode REQUIRED)

add_executable(dates dates.c)
nerode_generate(dates date.nrd)
