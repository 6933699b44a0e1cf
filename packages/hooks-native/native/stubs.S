// Entries are reached from a site's stub, with the caller's r11 pushed and r11 pointing at the site.
// They keep every register, not only those the ABI promises: an optimiser that can see a callee
// leaves values in any register that the callee does not touch.
#include "protocol.h"

.macro function name, pushed
    .globl \name
    .hidden \name
    .type \name, @function
    .p2align 4
\name:
    .cfi_startproc
    .cfi_def_cfa_offset 8 + \pushed
.endm

.macro end name
    .cfi_endproc
    .size \name, . - \name
.endm

.macro move_registers how, base
    .set offset, 0
    .irp name, rdi, rsi, rdx, rcx, r8, r9, rax, r10
    \how mov, %\name, offset(\base)
    .set offset, offset + 8
    .endr
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    \how movups, %xmm\n, FRAME_XMM+16*\n(\base)
    .endr
.endm
.macro save instruction, register, place
    \instruction \register, \place
.endm
.macro load instruction, register, place
    \instruction \place, \register
.endm

    .text
function enter, 8
    push %rbp
    .cfi_def_cfa_offset 24
    .cfi_offset %rbp, -24
    mov %rsp, %rbp
    .cfi_def_cfa_register %rbp
    sub $FRAME_SIZE, %rsp
    and $-16, %rsp
    move_registers save, %rsp
    mov 8(%rbp), %rax
    mov %rax, FRAME_R11(%rsp)
    mov %r11, FRAME_SITE(%rsp)
    mov %rsp, %rdi
    lea 24(%rbp), %rsi
    call on_call
    test %al, %al
    move_registers load, %rsp
    mov FRAME_SITE(%rsp), %r11
    leave
    .cfi_def_cfa %rsp, 16
    .cfi_restore %rbp
    jnz 1f
    jmp *SITE_ORIGINAL(%r11)
1:  pop %r11
    .cfi_def_cfa_offset 8
    ret
end enter

.macro constant name, load:vararg
function \name, 8
    incq SITE_CONSTANT_HITS(%r11)
    \load
    pop %r11
    .cfi_def_cfa_offset 8
    ret
end \name
.endm

constant return_void
constant return_integer, mov SITE_CONSTANT(%r11), %rax
constant return_float, movq SITE_CONSTANT(%r11), %xmm0

// void call_original(Frame* frame, const uint64_t* stack): leaves the results in the frame.
function call_original, 0
    push %rbx
    .cfi_def_cfa_offset 16
    .cfi_offset %rbx, -16
    mov %rdi, %rbx
    sub $8 * FORWARDED_STACK_WORDS, %rsp
    .cfi_adjust_cfa_offset 8 * FORWARDED_STACK_WORDS
    mov %rsp, %rdi
    mov $FORWARDED_STACK_WORDS, %ecx
    rep movsq
    move_registers load, %rbx
    mov FRAME_SITE(%rbx), %r11
    call leave_for_original
    move_registers save, %rbx
    add $8 * FORWARDED_STACK_WORDS, %rsp
    .cfi_def_cfa_offset 16
    pop %rbx
    .cfi_def_cfa_offset 8
    ret
end call_original

function leave_for_original, 0
    push FRAME_R11(%rbx)
    .cfi_def_cfa_offset 16
    jmp *SITE_ORIGINAL(%r11)
end leave_for_original

    .section .note.GNU-stack, "", @progbits
