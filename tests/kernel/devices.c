// Stands in for spidev, i2c-dev and the GPIO character device. Preloaded, it answers their ioctls
// on any open file, and appends what they would put on the wires to the file $KERNEL_LOG:
//
//   spi FILE MODE HZ STEP…    one message; a step is hex bytes, then +MICROSECONDS of delay
//   i2c ADDRESS BYTES
//   line NANOSECONDS NUMBER LEVEL
//
// $KERNEL_ANSWERS lists the I2C addresses that acknowledge, as hex bytes. If it is empty, a GPIO
// line also reads high, as one with no chip does. Line 13 is in use.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { FILES = 1024, LINES = 32, BUSY_LINE = 13 };
static struct { uint32_t mode, hz, line; } files[FILES];

static FILE *record(void) {
    static FILE *log;
    if (!log && (log = fopen(getenv("KERNEL_LOG"), "a"))) setvbuf(log, NULL, _IOLBF, 1 << 16);
    return log;
}

static int fail(int code) {
    errno = code;
    return -1;
}

static void hex(const uint8_t *bytes, size_t len) {
    fputc(' ', record());
    while (len--) fprintf(record(), "%02X", *bytes++);
}

static int spi_message(int fd, const struct spi_ioc_transfer *steps, size_t count) {
    char link[32], path[4096] = {0};
    snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
    if (readlink(link, path, sizeof path - 1) < 0) return -1;
    fprintf(record(), "spi %s %u %u", strrchr(path, '/') + 1, files[fd].mode, files[fd].hz);
    for (; count--; steps++) {
        hex((const uint8_t *)(uintptr_t)steps->tx_buf, steps->len);
        fprintf(record(), "+%u", steps->delay_usecs);
    }
    fputc('\n', record());
    return 0;
}

static int i2c_messages(const struct i2c_rdwr_ioctl_data *data) {
    for (const struct i2c_msg *message = data->msgs; message < data->msgs + data->nmsgs; message++) {
        char address[8];
        snprintf(address, sizeof address, "%02X", message->addr);
        if (!strstr(getenv("KERNEL_ANSWERS"), address)) return fail(EREMOTEIO);
        fprintf(record(), "i2c %s", address);
        hex(message->buf, message->len);
        fputc('\n', record());
    }
    return data->nmsgs;
}

static int set_line(uint32_t line, uint8_t level) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    fprintf(record(), "line %lld %u %u\n", now.tv_sec * 1000000000LL + now.tv_nsec, line, level);
    return 0;
}

static int take_line(struct gpiohandle_request *request) {
    if (request->lineoffsets[0] == BUSY_LINE) return fail(EBUSY);
    request->fd = open("/dev/null", O_RDWR);
    files[request->fd].line = request->lineoffsets[0];
    return set_line(request->lineoffsets[0], request->default_values[0]);
}

int ioctl(int fd, unsigned long request, ...) {
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);

    if (_IOC_TYPE(request) == SPI_IOC_MAGIC && _IOC_NR(request) == 0)
        return spi_message(fd, argument, _IOC_SIZE(request) / sizeof(struct spi_ioc_transfer));
    struct gpioline_info *info = argument;
    struct gpiohandle_data *levels = argument;
    switch (fd < 0 || fd >= FILES ? 0 : (uint32_t)request) {
    case SPI_IOC_WR_MODE: files[fd].mode = *(uint8_t *)argument; return 0;
    case SPI_IOC_WR_MODE32: files[fd].mode = *(uint32_t *)argument; return 0;
    case SPI_IOC_WR_MAX_SPEED_HZ: files[fd].hz = *(uint32_t *)argument; return 0;
    case SPI_IOC_WR_BITS_PER_WORD: return *(uint8_t *)argument == 8 ? 0 : fail(EINVAL);
    case I2C_SLAVE: case I2C_PEC: return 0;
    case I2C_RDWR: return i2c_messages(argument);
    case GPIO_GET_CHIPINFO_IOCTL: *(struct gpiochip_info *)argument = (struct gpiochip_info){"gpiochip9", "stand-in", LINES}; return 0;
    case GPIO_GET_LINEHANDLE_IOCTL: return take_line(argument);
    case GPIOHANDLE_SET_LINE_VALUES_IOCTL: return set_line(files[fd].line, levels->values[0]);
    case GPIOHANDLE_GET_LINE_VALUES_IOCTL: levels->values[0] = !*getenv("KERNEL_ANSWERS"); return 0;
    case GPIO_GET_LINEINFO_IOCTL:
        info->flags = info->line_offset == BUSY_LINE ? GPIOLINE_FLAG_KERNEL : GPIOLINE_FLAG_IS_OUT;
        strcpy(info->consumer, info->line_offset == BUSY_LINE ? "heartbeat" : "");
        return 0;
    default: return ((int (*)(int, unsigned long, ...))dlsym(RTLD_NEXT, "ioctl"))(fd, request, argument);
    }
}
