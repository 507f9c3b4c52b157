import type { NandBchOptions } from './code.ts'
import type { NandLayout, NandStepCode } from './layout.ts'

/** The sizes of a chip's page, as its data sheet gives them. */
export interface NandGeometry {
  /** The size of the main area, such as 2048. */
  pageBytes: number
  /** The size of the spare (OOB) area, such as 64. */
  spareBytes: number
}

/** A chip's page, and the strength that its controller was set to. */
export interface NandControllerOptions extends NandGeometry {
  /** The most flipped bits that can be corrected in each step. */
  t: number
}

/** Functions that return the layout of a controller as plain data, which can be edited and stored as JSON. */
export interface NandLayouts {
  /**
   * Linux's software BCH, which Exynos also uses. The data comes first, and the steps' ECCs stand end to end from byte
   * `eccOffset` of the spare area, by default at its end. It takes every option of `createNandBch`, so it also serves
   * other controllers that keep the ECCs together.
   */
  linux(options: NandGeometry & NandBchOptions & { eccOffset?: number }): NandLayout
  /** Linux's software Hamming ECC, in its default place. `code` is the result of `createNandHamming` in `@x/secded`. */
  linuxHamming(options: NandGeometry & { code: NandStepCode }): NandLayout
  /** TI OMAP and AM335x. `t` is 4, 8 or 16. */
  omap(
    options: NandControllerOptions & {
      /** False, the default, for the error location module (ELM). True for software detection, which has Linux's mask. */
      mask?: boolean
    },
  ): NandLayout
  /** Atmel (Microchip) PMECC. The chips have a `t` of 2, 4, 8, 12, 24 or 32. */
  atmel(
    options: NandControllerOptions & {
      /** 512, the default, or 1024. */
      step?: number
      /** True for the SAMA5D2 and SAMA5D4, which store the ECC with Linux's mask. Default false. */
      mask?: boolean
      /** Where the ECCs start in the spare area. By default they end it, or start it on a page of 512 bytes. */
      eccOffset?: number
    },
  ): NandLayout
  /**
   * NXP i.MX GPMI, which packs its blocks with no gaps. The chips have an even `t`. **For the i.MX23, pass
   * `markerSwap: false`**: the default gives one wrong byte in each page, with `ok: true`.
   */
  imx(
    options: NandControllerOptions & {
      /** Default 512. A step of 1024 needs `polynomial`. */
      step?: number
      /** The field's polynomial: 0x201b by default, and one of degree 14, which is not known here, for a step of 1024. */
      polynomial?: number
      /** The protected bytes before the first step. Default 10. */
      metadataBytes?: number
      /**
       * Whether the byte in the bad-block marker's place is exchanged with the first byte of metadata. Default true,
       * which is **wrong for the i.MX23**. The ECC cannot tell, so a wrong choice gives one wrong byte in each page,
       * with `ok: true`.
       */
      markerSwap?: boolean
    },
  ): NandLayout
  /** Broadcom controllers before v5.0, with m = 13. Each step has `stepSpareBytes` of the spare area, by default an equal share. */
  broadcomOlder(options: NandControllerOptions & { stepSpareBytes?: number }): NandLayout
  /** The same from v5.0 on, with m = 14. `step` is 512, the default, or 1024; `t` and `stepSpareBytes` are for a whole step. */
  broadcomNewer(options: NandControllerOptions & { step?: number; stepSpareBytes?: number }): NandLayout
  /**
   * Allwinner (sunxi). The chips have a `t` of 16 or more. `step` is 1024, the default, or 512. A scrambled dump must be
   * descrambled first.
   */
  allwinner(options: NandControllerOptions & { step?: number }): NandLayout
  /** Qualcomm, on an 8-bit bus. `t` is 4 or 8. */
  qualcomm(options: NandControllerOptions): NandLayout
  /** Marvell NFCv2 with BCH. It always corrects 16 bits in a step, and gets more strength from shorter steps. */
  marvell(
    options: NandGeometry & {
      /** 2048, the default, for a strength of 4 bits in 512 bytes; 1024 for 8; 704 for 12; and 512 for 16. */
      step?: number
      /**
       * The protected spare bytes after each step's data. A shorter `step` needs it. Default 32, which on a page of 8 KiB
       * is U-Boot's layout; Linux's has 0.
       */
      stepSpareBytes?: number
      /** The same for the last step. Default: `stepSpareBytes`. */
      lastSpareBytes?: number
    },
  ): NandLayout
}
