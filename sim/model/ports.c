// SPDX-License-Identifier: MIT
/* The model's ways out: memory, the interrupt line, and the report of a broken contract. */
#include <stdarg.h>
#include <stdio.h>

#include "model.h"

bool memory_read(struct model *m, uint32_t address, void *data, size_t size)
{
	return m->host->mem_read(m->host->context, address, data, size);
}

bool memory_write(struct model *m, uint32_t address, const void *data, size_t size)
{
	m->epoch++;
	return m->host->mem_write(m->host->context, address, data, size);
}

void irq_update(struct model *m)
{
	bool level = (m->irq & m->irq_enable) && !m->options.dead_irq;

	if (level == m->irq_line)
		return;
	m->irq_line = level;
	m->host->set_irq(m->host->context, level);
}

void irq_raise(struct model *m, uint32_t events)
{
	m->irq |= events;
	irq_update(m);
}

void bus_error_raise(struct model *m, uint32_t which)
{
	m->bus_error |= which;
	irq_raise(m, FVGA_IRQ_BUS_ERROR);
}

bool contract_broken(struct model *m, const char *format, ...)
{
	char message[320];
	va_list arguments;
	int length;

	if (m->broken)
		return false;
	m->broken = true;

	length = snprintf(message, sizeof(message), "hardware contract broken: ");
	va_start(arguments, format);
	vsnprintf(message + length, sizeof(message) - length, format, arguments);
	va_end(arguments);
	m->host->fatal(m->host->context, message);
	return false;
}
