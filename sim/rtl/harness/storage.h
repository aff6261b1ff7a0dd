/* SPDX-License-Identifier: MIT */
#ifndef HARNESS_STORAGE_H
#define HARNESS_STORAGE_H

#include <cstddef>
#include <cstdint>
#include <vector>

#include "random.h"

/* The contents of system memory, without any timing. False is a bus error. */
class Storage
{
public:
	virtual ~Storage() = default;
	virtual bool read(uint32_t address, void *data, size_t size) = 0;
	virtual bool write(uint32_t address, const void *data, size_t size) = 0;
};

/* Storage for a bench, zeroed at first. Copy it to give the model the same contents. */
class Ram : public Storage
{
public:
	/* The default has high bits set, so that a truncated address shows. */
	explicit Ram(size_t size, uint32_t first_address = 0x9ffe0000);

	bool read(uint32_t address, void *data, size_t size) override;
	bool write(uint32_t address, const void *data, size_t size) override;

	/* Hands out addresses from the bottom up, with a gap after each block. */
	uint32_t allocate(size_t size, uint32_t alignment = 128);

	/* These fail outside the memory. */
	uint8_t *at(uint32_t address, size_t size = 1);
	void put(uint32_t address, const void *data, size_t size);
	void randomize(uint32_t address, size_t size, Random &random);

	/* Fails, naming the first byte that differs. */
	void expect_equal(const Ram &expected) const;

	uint32_t base;
	std::vector<uint8_t> bytes;

private:
	bool holds(uint32_t address, size_t size) const;

	uint32_t unallocated;
};

/* The bytes that a port may touch. Everything is allowed until the first clear() or allow(). */
class Regions
{
public:
	void clear();
	void allow(uint32_t address, uint32_t size);
	/* @rows runs of @size bytes, @pitch apart. */
	void allow_rows(uint32_t address, uint32_t size, int32_t pitch, uint32_t rows);

	/* A bit for each allowed byte of the aligned word at @address. */
	uint8_t allowed_bytes(uint32_t address);

private:
	struct Run {
		uint64_t start, end;
	};

	void merge();

	std::vector<Run> runs;
	bool restricted = false, merged = true;
};

#endif
